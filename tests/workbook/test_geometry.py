"""Where a drawing's states go, and its SVG file."""

from xml.etree import ElementTree

import pytest
from support import ROOT

from grader.report.script_joining import joined_script

FOLDER = "workbook/scripts/drawing/geometry/"
MACHINE = {"moveFields": [{"key": "on", "before": "", "whenEmpty": "ε"}], "stateFields": []}


@pytest.fixture(scope="module")
def call(browser):
    """`call("tidy.js", "tidied", drawing, machine)` calls a function of the folder."""
    page = browser.new_page(offline=True)

    def call_one(module, function, *arguments):
        script = joined_script(
            FOLDER + module, lambda path: (ROOT / "grader" / path).read_text("utf-8")
        )
        called = f'joinedModules["{FOLDER}{module}"].{function}'
        return page.evaluate(f"all => {{ {script}; return {called}(...all); }}", list(arguments))

    yield call_one
    page.close()


def drawing(places, arrows=()):
    """`places` has each state's position, or None. The first state is the start."""
    states = []
    for name, place in places.items():
        x, y = place or (float("nan"), float("nan"))
        states.append({"name": name, "x": x, "y": y, "start": not states, "fields": {}})
    moves = [{"from": source, "to": target, "fields": {"on": "a"}} for source, target in arrows]
    return {"states": states, "moves": moves}


def places_in(drawn):
    return {state["name"]: (state["x"], state["y"]) for state in drawn["states"]}


def test_given_positions_are_kept_unless_all_are_cramped(call):
    def placed(**places):
        return places_in(call("tidy.js", "withAllPlaced", drawing(places), MACHINE))

    partly = placed(p=(10, 20), q=None, r=(10, 300))
    assert (partly["p"], partly["r"]) == ((10, 20), (10, 300)) and partly["q"][0] > 100
    assert placed(p=(0, 0), q=(5, 5), r=(200, 0)) == {"p": (0, 0), "q": (5, 5), "r": (200, 0)}
    spread = placed(p=(0, 0), q=(2, 0), r=(0, 2))
    assert spread["q"][0] == spread["r"][1] > 100


def test_tidying_undoes_a_crossing(call):
    # In the order of the search p is above q and x above y, so p → y would cross q → x.
    crossed = drawing(dict.fromkeys("spqxy"), ["sp", "sq", "px", "py", "qx"])
    row = {
        name: y for name, (_, y) in places_in(call("tidy.js", "tidied", crossed, MACHINE)).items()
    }
    assert (row["p"] < row["q"]) == (row["y"] < row["x"])


def test_a_chain_turns_round_only_on_a_narrow_canvas(call):
    chain = drawing(dict.fromkeys("pqrst"), ["pq", "qr", "rs", "st"])

    def rows(width):
        tidied = call("tidy.js", "tidied", chain, MACHINE, {"width": width, "height": 336})
        return len({y for _, y in places_in(tidied).values()})

    assert (rows(900), rows(340)) == (1, 2)


def test_the_svg_file_is_valid_whatever_the_names(call):
    scene = call("scene.js", "sceneOf", drawing({"</svg>&": (0, 0), "a\x01": (0, 0)}), MACHINE)
    root = ElementTree.fromstring(call("scene_svg.js", "svgFile", scene))
    assert [text.text for text in root.findall(".//{*}text")] == ["</svg>&", "a\ufffd"]
