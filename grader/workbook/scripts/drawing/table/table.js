/**
 * The drawing as a table. If a move only reads a symbol, it is the textbook's, with a column for
 * each symbol. Otherwise there is a table of states and a table of moves.
 */

/** @import {LabelField} from "../../page_data.js" */
/** @import {Drawing, Move} from "../drawing.js" */
/** @import {View, ViewHost} from "../view.js" */
/** @import {Column} from "./rows.js" */

import { VERBATIM, button, element } from "../../../../report/scripts/elements.js";
import { controlFor, signsToType } from "../../forms/form_parts.js";
import { signButtons } from "../../forms/sign_buttons.js";
import {
  EMPTY_DRAWING,
  MARK_NAMES,
  complaintOnRenaming,
  freeName,
  listedIn,
  soleInputField,
  stateNamed,
  valueOf,
  withMarkToggled,
  withNewState,
  withStateChanged,
  withoutState,
} from "../drawing.js";
import { freePlace } from "../geometry/tidy.js";
import { LiveTable, textCell } from "./rows.js";

/**
 * `{q, p}` and `{p,q}` are one name.
 * @param {string} name
 */
function sameSpelling(name) {
  const members = /^\{(.*)\}$/u.exec(name)?.[1];
  return members === undefined
    ? name.replaceAll(", ", ",")
    : `{${listedIn(members, []).sort().join(",")}}`;
}

/** @implements {View} */
export class TableView {
  #drawing = EMPTY_DRAWING;
  #host;
  #states;
  #moves;
  /** @type {Set<string>} Those that have a column. */
  #symbols = new Set();
  #complaint = element("p", { class: "slip", role: "alert" });

  /** @param {ViewHost} host */
  constructor(host) {
    this.#host = host;
    this.#states = new LiveTable(`${host.label}: states`);
    this.#moves = soleInputField(host.machine) ? null : new LiveTable(`${host.label}: moves`);
    const stateAdder = button("Add a row", () => this.#addState());
    this.element = element(
      "div",
      { class: "machine-table" },
      this.#states.element,
      this.#complaint,
      stateAdder,
    );
    if (this.#moves)
      this.element.append(
        this.#moves.element,
        button("Add a move", () => this.#addMove()),
      );
    const signs = this.#moves ? signsToType(host.machine.moveFields) : [..."{},∅"];
    this.element.append(signButtons(signs, this.element));
    this.show(EMPTY_DRAWING);
  }

  /** @param {Drawing} drawing */
  show(drawing) {
    this.#symbols.clear();
    this.#update(drawing);
  }

  /**
   * A column that the student empties stays, since they may be on their way to the next cell.
   * @param {Drawing} drawing
   */
  #update(drawing) {
    this.#drawing = drawing;
    const sole = soleInputField(this.#host.machine);
    const deleter = this.#deleter(
      (row) => `Delete state ${this.#name(row)}`,
      (row) => withoutState(this.#drawing, this.#name(row)),
    );
    this.#states.show(
      [...this.#stateColumns(), ...(sole ? this.#symbolColumns(sole) : []), deleter],
      drawing.states.length,
    );
    this.#moves?.show(this.#moveColumns(), drawing.moves.length);
  }

  /** @param {string[]} names */
  mark(names) {
    this.#states.rows.forEach((row, at) =>
      row.classList.toggle("is-marked", names.includes(this.#name(at))),
    );
  }

  /** @param {{states: string[]} | null} frame */
  light(frame) {
    this.#states.rows.forEach((row, at) =>
      row.classList.toggle("lit", Boolean(frame?.states.includes(this.#name(at)))),
    );
  }

  /** @param {number} row */
  #name(row) {
    return this.#drawing.states[row]?.name ?? "";
  }

  /** @param {Drawing} drawing */
  #commit(drawing) {
    this.#complaint.textContent = "";
    this.#update(drawing);
    this.#host.onChange(drawing);
  }

  #addState() {
    this.#commit(withNewState(this.#drawing, freeName(this.#drawing), freePlace(this.#drawing)));
    beginLastRow(this.#states);
  }

  #addMove() {
    const name = this.#drawing.moves.at(-1)?.from ?? (this.#name(0) || freeName(this.#drawing));
    const [drawing] = withStates(this.#drawing, [name]);
    this.#commit({ ...drawing, moves: [...drawing.moves, { from: name, to: name, fields: {} }] });
    beginLastRow(this.#moves);
  }

  /**
   * @param {number} row
   * @param {string} name
   */
  #rename(row, name) {
    const complaint = complaintOnRenaming(this.#drawing, this.#name(row), name);
    if (complaint) {
      this.#update(this.#drawing);
      this.#complaint.textContent = complaint;
    } else {
      this.#commit(withStateChanged(this.#drawing, this.#name(row), { name }));
    }
  }

  /** @returns {Column[]} */
  #stateColumns() {
    const { machine } = this.#host;
    /** @type {Column} */
    const names = {
      title: "State",
      cell: (row) =>
        textCell(
          element("input", VERBATIM),
          () => ({ label: `Name of state ${row + 1}`, value: this.#name(row) }),
          (name) => this.#rename(row, name),
        ),
    };
    const marks = /** @type {const} */ (["start", ...machine.marks]).map((mark) => ({
      title: MARK_NAMES[mark],
      /** @param {number} row */
      cell: (row) => {
        const box = element("input", { type: "checkbox" });
        box.addEventListener("change", () =>
          this.#commit(withMarkToggled(this.#drawing, machine, this.#name(row), mark)),
        );
        const update = () => {
          box.checked = Boolean(this.#drawing.states[row]?.[mark]);
          box.setAttribute("aria-label", `${MARK_NAMES[mark]}: ${this.#name(row)}`);
        };
        return { element: box, update };
      },
    }));
    const fields = machine.stateFields.map((field) => ({
      title: field.label,
      /** @param {number} row */
      cell: (row) => {
        const values = () => this.#drawing.states[row]?.fields ?? {};
        return textCell(
          controlFor(field),
          () => ({
            label: `${field.label} of ${this.#name(row)}`,
            value: values()[field.key] ?? "",
          }),
          (value) =>
            this.#commit(
              withStateChanged(this.#drawing, this.#name(row), {
                fields: { ...values(), [field.key]: value },
              }),
            ),
        );
      },
    }));
    return [names, ...marks, ...fields];
  }

  /**
   * @param {LabelField} field
   * @returns {Column[]}
   */
  #symbolColumns(field) {
    const used = this.#drawing.moves.map((move) => valueOf(move.fields, field));
    const due = [...this.#host.alphabet, field.whenEmpty, ...used].filter(Boolean);
    for (const symbol of due) this.#symbols.add(symbol);
    return [...this.#symbols].map((symbol) => ({
      title: symbol,
      cell: (row) => {
        /** @param {Move} move */
        const isOfCell = (move) =>
          move.from === this.#name(row) && valueOf(move.fields, field) === symbol;
        const targets = () => this.#drawing.moves.filter(isOfCell).map((move) => move.to);
        const look = () => ({
          label: `From ${this.#name(row)} on ${symbol}`,
          value: targets().join(", "),
        });
        return textCell(element("input", VERBATIM), look, (text) => {
          const [drawing, names] = withStates(
            this.#drawing,
            listedIn(
              text,
              this.#drawing.states.map(({ name }) => name),
            ),
          );
          const added = names.map((to) => ({
            from: this.#name(row),
            to,
            fields: { [field.key]: symbol },
          }));
          this.#commit({
            ...drawing,
            moves: [...drawing.moves.filter((move) => !isOfCell(move)), ...added],
          });
        });
      },
    }));
  }

  /** @returns {Column[]} */
  #moveColumns() {
    /**
     * @param {Drawing} drawing
     * @param {number} row
     * @param {Partial<Move>} changes
     */
    const change = (drawing, row, changes) =>
      this.#commit({
        ...drawing,
        moves: drawing.moves.map((move, at) => (at === row ? { ...move, ...changes } : move)),
      });
    /** @type {(end: "from" | "to", title: string) => Column} */
    const endColumn = (end, title) => ({
      title,
      cell: (row) =>
        textCell(
          element("input", VERBATIM),
          () => ({
            label: `Move ${row + 1}: ${title}`,
            value: this.#drawing.moves[row]?.[end] ?? "",
          }),
          (text) => {
            const [drawing, [name]] = withStates(this.#drawing, text ? [text] : []);
            change(drawing, row, name === undefined ? {} : { [end]: name });
          },
        ),
    });
    const fields = this.#host.machine.moveFields.map((field) => ({
      title: field.label,
      /** @param {number} row */
      cell: (row) => {
        const values = () => this.#drawing.moves[row]?.fields ?? {};
        return textCell(
          controlFor(field),
          () => ({
            label: `Move ${row + 1}: ${field.label}`,
            value: field.isOneOfSigns ? valueOf(values(), field) : (values()[field.key] ?? ""),
          }),
          (value) => change(this.#drawing, row, { fields: { ...values(), [field.key]: value } }),
        );
      },
    }));
    const deleter = this.#deleter(
      (row) => `Delete move ${row + 1}`,
      (row) => ({ ...this.#drawing, moves: this.#drawing.moves.filter((_, at) => at !== row) }),
    );
    return [endColumn("from", "From"), ...fields, endColumn("to", "To"), deleter];
  }

  /**
   * @param {(row: number) => string} label
   * @param {(row: number) => Drawing} without
   * @returns {Column}
   */
  #deleter(label, without) {
    return {
      title: "",
      cell: (row) => {
        const cross = button("×", () => {
          this.#commit(without(row));
          if (!cross.isConnected) this.element.querySelector("button")?.focus();
        });
        cross.className = "remover";
        return { element: cross, update: () => cross.setAttribute("aria-label", label(row)) };
      },
    };
  }
}

/**
 * Return the drawing with a state for each name, and the names as the drawing spells them.
 * @param {Drawing} drawing
 * @param {string[]} names
 * @returns {[Drawing, string[]]}
 */
function withStates(drawing, names) {
  let grown = drawing;
  const found = names.map((name) => {
    const known =
      stateNamed(grown, name) ??
      grown.states.find((state) => sameSpelling(state.name) === sameSpelling(name));
    if (!known) grown = withNewState(grown, name, freePlace(grown));
    return known?.name ?? name;
  });
  return [grown, found];
}

/** @param {LiveTable | null} table */
function beginLastRow(table) {
  const first = table?.rows.at(-1)?.querySelector("input");
  first?.focus();
  first?.select();
}
