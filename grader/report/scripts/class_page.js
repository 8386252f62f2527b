/** Sorting and searching the list of students. Only some rows show, so a large class stays quick. */

import { button, element } from "./elements.js";

const ROWS_AT_FIRST = 200;
const ROWS_ADDED = 500;
const NAME_COLUMN = 0;
/** A cell without a number sorts below every score. */
const NO_SCORE = -1;

const table = /** @type {HTMLTableElement} */ (document.querySelector(".roster"));
const headers = [...(table.tHead?.rows[0]?.cells ?? [])];
const body = /** @type {HTMLTableSectionElement} */ (table.tBodies[0]);
const rows = [...body.rows];
const collator = new Intl.Collator(undefined, { numeric: true });
const search = element("input", { type: "search" });
let mostShown = ROWS_AT_FIRST;
const more = button("", () => {
  mostShown += ROWS_ADDED;
  showRows();
});

/**
 * @param {HTMLTableRowElement} row
 * @param {number} column
 */
function textIn(row, column) {
  return row.cells[column]?.textContent ?? "";
}

function showRows() {
  const sought = search.value.trim().toLowerCase();
  const found = rows.filter((row) => textIn(row, NAME_COLUMN).toLowerCase().includes(sought));
  const shown = new Set(found.slice(0, mostShown));
  for (const row of rows) row.classList.toggle("more", !shown.has(row));
  more.hidden = found.length <= mostShown;
  more.textContent = `Show more (${mostShown} of ${found.length})`;
}

/** @param {string} text */
function scoreIn(text) {
  const score = parseFloat(text);
  return Number.isNaN(score) ? NO_SCORE : score;
}

/** @param {HTMLTableCellElement} header */
function sortBy(header) {
  const isDescending = header.getAttribute("aria-sort") === "ascending";
  const column = header.cellIndex;
  /** @type {(one: string, other: string) => number} */
  const compare =
    column === NAME_COLUMN ? collator.compare : (one, other) => scoreIn(one) - scoreIn(other);
  const texts = new Map(rows.map((row) => [row, textIn(row, column)]));
  const sign = isDescending ? -1 : 1;
  rows.sort((one, other) => sign * compare(texts.get(one) ?? "", texts.get(other) ?? ""));
  for (const other of headers) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", isDescending ? "descending" : "ascending");
  body.replaceChildren();
  for (const row of rows) body.append(row);
  showRows();
}

for (const header of headers) {
  header.append(element("button", {}, ...header.childNodes));
  header.addEventListener("click", () => sortBy(header));
}
search.addEventListener("input", showRows);
const label = element("label", {}, "Find a student", search);
table.parentElement?.before(element("p", { class: "try" }, label));
table.parentElement?.after(more);
showRows();
