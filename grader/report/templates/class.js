
"use strict";
// Sorts and filters the list of students. Only a page of rows shows, so a large class stays quick.
(() => {
  const table = document.querySelector(".roster");
  const body = table.tBodies[0];
  const rows = [...body.rows];
  const collator = new Intl.Collator(undefined, { numeric: true });
  const form = document.createElement("p");
  const label = document.createElement("label");
  const search = document.createElement("input");
  const more = document.createElement("button");
  let limit = 200;

  function show() {
    const wanted = search.value.trim().toLowerCase();
    let matches = 0;
    for (const row of rows) {
      const found = row.cells[0].textContent.toLowerCase().includes(wanted);
      row.classList.toggle("more", !found || ++matches > limit);
    }
    more.hidden = matches <= limit;
    more.textContent = `Show more (${limit} of ${matches})`;
  }

  function sortBy(header) {
    const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    const column = header.cellIndex;
    const keys = new Map(rows.map((row) => [row, row.cells[column].textContent]));
    const score = (row) => (Number.isNaN(parseFloat(keys.get(row))) ? -1 : parseFloat(keys.get(row)));
    rows.sort((a, b) => sign * (column ? score(a) - score(b) : collator.compare(keys.get(a), keys.get(b))));
    for (const other of header.parentNode.cells) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    body.replaceChildren();
    for (const row of rows) body.append(row);
    show();
  }

  for (const header of table.tHead.rows[0].cells) {
    const button = document.createElement("button");
    button.append(...header.childNodes);
    header.append(button);
    header.addEventListener("click", () => sortBy(header));
  }
  search.type = "search";
  search.addEventListener("input", show);
  more.addEventListener("click", () => {
    limit += 500;
    show();
  });
  label.append("Find a student", search);
  form.className = "try";
  form.append(label);
  table.parentNode.before(form);
  table.parentNode.after(more);
  show();
})();
