"""A workbook in a browser, and the three ways to draw in one."""

from support.files import write


class Book:
    def __init__(self, page, root):
        self.page, self.root = page, root

    def card(self, question):
        return self.page.locator(f'[data-question="{question}"]')

    def press(self, keys):
        for key in keys.split():
            self.page.keyboard.press(key)

    def type(self, text):
        """A tab in the text is a press of that key."""
        first, *rest = text.split("\t")
        self.page.keyboard.type(first)
        for piece in rest:
            self.press("Tab")
            self.page.keyboard.type(piece)

    def button(self, question, name):
        return self.card(question).get_by_role("button", name=name, exact=True)

    def open_answers(self, text):
        path = write(self.root, {"opened.yaml": text}) / "opened.yaml"
        self.page.locator("input[type=file]").first.set_input_files(path)
        self.page.locator("#notices").get_by_text("for this workbook").wait_for(timeout=90_000)

    def status(self, question):
        """Wait for the verdict on the present answer."""
        self.page.wait_for_selector(f'[data-question="{question}"][data-status]', timeout=90_000)
        return self.card(question).get_attribute("data-status")

    def check(self, question):
        self.button(question, "Check").click()
        return self.status(question)

    def saved_by(self, button):
        with self.page.expect_download() as download:
            button.click()
        path = self.root / "saved" / download.value.suggested_filename
        download.value.save_as(path)
        return path

    def download(self):
        return self.saved_by(self.page.get_by_role("button", name="Download answers"))

    def states(self, question):
        states = self.card(question).locator("[data-state]")
        return states.evaluate_all("all => all.map(one => one.dataset.state)")


class Pointing:
    """Draws with the mouse."""

    def __init__(self, book, question):
        self.book, self.page, self.card = book, book.page, book.card(question)
        self.card.locator(".surface").scroll_into_view_if_needed()

    def _middle(self, selector):
        self.card.locator(".surface").scroll_into_view_if_needed()
        box = self.card.locator(selector).last.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def _state(self, name):
        return self._middle(f'[data-state="{name}"] text')

    def twice(self, x, y):
        self.page.mouse.dblclick(x, y)

    def drag(self, *points):
        self.page.mouse.move(*points[0])
        self.page.mouse.down()
        for point in points[1:]:
            self.page.mouse.move(*point, steps=3)
        self.page.mouse.up()

    def add_states(self, count):
        for number in range(count):
            x, y = self._middle(".surface")
            self.twice(x + 105 * (number - 1), y)

    def accept(self, name):
        self.twice(*self._state(name))

    def connect(self, source, target, label):
        start, end = self._state(source), self._state(target)
        self.drag(start, (start[0] + 10, start[1] - 70), end)
        self.page.keyboard.insert_text(label)
        self.card.get_by_role("button", name="Done").click()


class Touching(Pointing):
    """Draws with a finger."""

    def _touch(self, kind, *points):
        touches = [{"x": x, "y": y} for x, y in points]
        self.session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})

    def __init__(self, book, question):
        super().__init__(book, question)
        self.session = self.page.context.new_cdp_session(self.page)

    def twice(self, x, y):
        self.page.touchscreen.tap(x, y)
        self.page.touchscreen.tap(x, y)

    def drag(self, *points):
        self._touch("touchStart", points[0])
        for point in points[1:]:
            self._touch("touchMove", point)
        self._touch("touchEnd")


class Typing:
    """Draws with the keyboard alone."""

    def __init__(self, book, question):
        self.book, self.card = book, book.card(question)

    def _select(self, name):
        self.card.locator(".surface").focus()
        self.book.press("Escape" + " ArrowRight" * (int(name[1:]) + 1))

    def add_states(self, count):
        while not self.card.locator(".surface:focus").count():
            self.book.press("Tab")
        self.book.press("n " * count)
        self.count = count

    def accept(self, name):
        self._select(name)
        self.book.press("a")

    def connect(self, source, target, label):
        self._select(source)
        steps = (int(target[1:]) - int(source[1:])) % self.count
        self.book.press("c" + " ArrowRight" * steps + " Enter")
        self.book.type(label)
        self.book.press("Enter")


def draw_all_but_one_move(hand):
    """The DFA for the words that end in 01, without its move from q2 to q0 on 1."""
    hand.add_states(3)
    hand.accept("q2")
    for move in ("q0 q1 0", "q0 q0 1", "q1 q1 0", "q1 q2 1", "q2 q1 0"):
        hand.connect(*move.split())
