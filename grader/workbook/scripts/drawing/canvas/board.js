/** What is on the canvas and what is selected, with every change that a student can make to it. */

/** @import {PlaybackFrame} from "../../checker/messages.js" */
/** @import {LabelField} from "../../page_data.js" */
/** @import {Drawing} from "../drawing.js" */
/** @import {Point} from "../geometry/plane.js" */
/** @import {ViewHost} from "../view.js" */

import { element } from "../../../../report/scripts/elements.js";
import {
  EMPTY_DRAWING,
  complaintOnRenaming,
  freeName,
  labelsOfArrow,
  listedIn,
  soleInputField,
  stateNamed,
  withArrow,
  withMarkToggled,
  withNewState,
  withStateChanged,
  withoutState,
} from "../drawing.js";
import { sceneOf } from "../geometry/scene.js";
import { sceneSvg, svgElement } from "../geometry/scene_svg.js";
import { freePlace, tidied } from "../geometry/tidy.js";
import { openPopover } from "./popover.js";
import { Viewport } from "./viewport.js";

/** @typedef {{from: string, to: string | null}} Selection A state, or with `to` an arrow. */

/** @type {LabelField} */
const NAME = {
  key: "name",
  label: "Name",
  role: null,
  whenEmpty: "",
  signs: [],
  isOneOfSigns: false,
  before: "",
};

export class Board {
  drawing = EMPTY_DRAWING;
  /** @type {Selection | null} */
  selected = null;
  /** @type {string | null} The state from which an arrow is being led, to the selected one. */
  connectingFrom = null;
  /** @type {string[]} */
  marked = [];
  /** @type {PlaybackFrame | null} */
  frame = null;
  /** @type {((isConfirmed: boolean) => void) | null} Of the popover that is open. */
  finishPopover = null;

  /**
   * @param {ViewHost} host
   * @param {() => void} onDrawn
   */
  constructor(host, onDrawn) {
    this.host = host;
    this.onDrawn = onDrawn;
    this.svg = svgElement("svg", { class: "diagram", "aria-hidden": "true" });
    this.surface = element(
      "div",
      {
        class: "surface",
        tabindex: "0",
        role: "application",
        "aria-label": `${host.label}: drawing. Press the question mark for the keys.`,
      },
      this.svg,
    );
    this.stage = element("div", { class: "stage" }, this.surface);
    this.view = new Viewport(this.svg);
    this.scene = sceneOf(this.drawing, host.machine);
  }

  /** @param {Drawing} [shown] What a drag would make of the drawing. */
  draw(shown = this.drawing) {
    this.scene = sceneOf(shown, this.host.machine);
    this.svg.replaceChildren(...sceneSvg(this.scene));
    if (this.view.follows) this.view.fit(this.scene.bounds);
    this.decorate();
  }

  decorate() {
    const { selected, frame } = this;
    for (const part of this.svg.querySelectorAll("[data-state], [data-from]")) {
      const { from, to } = selectionAt(part) ?? { from: "", to: null };
      const isLit =
        to === null
          ? frame?.states.includes(from)
          : frame?.moves.some(([a, b]) => a === from && b === to);
      part.classList.toggle("lit", Boolean(isLit));
      part.classList.toggle("is-selected", selected?.from === from && selected.to === to);
      part.classList.toggle("is-marked", to === null && this.marked.includes(from));
    }
    this.onDrawn();
  }

  /** @param {Drawing} drawing */
  show(drawing) {
    this.drawing = drawing;
    this.connectingFrom = null;
    const { from, to } = this.selected ?? { from: null, to: null };
    const isStillThere =
      to === null
        ? drawing.states.some(({ name }) => name === from)
        : labelsOfArrow(drawing, from ?? "", to).length > 0;
    if (!isStillThere) this.selected = null;
    if (!drawing.states.every((state) => this.view.shows(state))) this.view.follows = true;
    this.draw();
  }

  /**
   * @param {Drawing} drawing
   * @param {string} [gesture]
   */
  commit(drawing, gesture) {
    this.drawing = drawing;
    this.draw();
    this.host.onChange(drawing, gesture);
  }

  /** @param {Selection | null} selection */
  select(selection) {
    this.selected = selection;
    this.decorate();
  }

  /** The selected state, unless it is an arrow that is selected. */
  get state() {
    return this.selected?.to === null ? stateNamed(this.drawing, this.selected.from) : undefined;
  }

  /** @param {Point} [place] */
  addState(place) {
    const name = freeName(this.drawing);
    this.selected = { from: name, to: null };
    this.view.follows = place === undefined;
    this.commit(withNewState(this.drawing, name, place ?? freePlace(this.drawing)));
  }

  /** @param {"start" | "accept" | "reject"} mark */
  toggle(mark) {
    const isKnown = mark === "start" || this.host.machine.marks.includes(mark);
    if (this.state && isKnown)
      this.commit(withMarkToggled(this.drawing, this.host.machine, this.state.name, mark));
  }

  /** @param {Point} by */
  nudge(by) {
    const { state } = this;
    if (state)
      this.commit(
        withStateChanged(this.drawing, state.name, { x: state.x + by.x, y: state.y + by.y }),
        `nudging ${state.name}`,
      );
  }

  remove() {
    if (!this.selected) return;
    const { from, to } = this.selected;
    this.selected = to === null ? null : { from, to: null };
    this.commit(
      to === null ? withoutState(this.drawing, from) : withArrow(this.drawing, from, to, []),
    );
    this.surface.focus({ preventScroll: true });
  }

  tidy() {
    this.view.follows = true;
    this.commit(tidied(this.drawing, this.host.machine, this.svg.getBoundingClientRect()));
  }

  beginConnecting() {
    this.connectingFrom = this.state?.name ?? null;
    this.decorate();
    this.surface.focus({ preventScroll: true });
  }

  addLoop() {
    if (this.state) this.editArrow(this.state.name, this.state.name, true);
  }

  /** Open the selected state or arrow, or the arrow that was being led. */
  edit() {
    const { selected, connectingFrom } = this;
    this.connectingFrom = null;
    if (!selected) return;
    if (connectingFrom !== null) this.editArrow(connectingFrom, selected.from, true);
    else if (selected.to === null) this.editState(selected.from);
    else this.editArrow(selected.from, selected.to, false);
  }

  /** @param {string} name */
  editState(name) {
    const state = stateNamed(this.drawing, name);
    if (!state) return;
    const fields = [NAME, ...this.host.machine.stateFields];
    this.#ask(
      `State ${name}`,
      state,
      fields,
      [{ ...state.fields, name }],
      false,
      ([typed = {}]) => {
        const { name: newName = "", ...values } = typed;
        const complaint = complaintOnRenaming(this.drawing, name, newName);
        if (complaint) return complaint;
        this.selected = { from: newName, to: null };
        return this.commit(withStateChanged(this.drawing, name, { name: newName, fields: values }));
      },
    );
    this.stage.querySelector("input")?.select();
  }

  /**
   * @param {string} from
   * @param {string} to
   * @param {boolean} addsMove
   */
  editArrow(from, to, addsMove) {
    const { machine, alphabet } = this.host;
    const sole = soleInputField(machine);
    const labels = labelsOfArrow(this.drawing, from, to);
    const all = addsMove ? [...labels, {}] : labels;
    const rows = sole
      ? [{ [sole.key]: all.map((label) => label[sole.key] ?? "").join(", ") }]
      : all;

    this.selected = { from, to };
    this.draw(withArrow(this.drawing, from, to, all));
    const place =
      this.scene.arrows.find((arrow) => arrow.from === from && arrow.to === to)?.label ??
      this.view.centre;
    this.#ask(
      `Arrow from ${from} to ${to}`,
      place,
      machine.moveFields,
      rows,
      !sole,
      (typed, isConfirmed) => {
        // A row with nothing typed in it is an empty move only if it is the new one, and was confirmed.
        const mayBeEmpty = addsMove && isConfirmed && Boolean(machine.moveFields[0]?.whenEmpty);
        const kept = typed.filter((row, at) => {
          const isFilled = machine.moveFields.some(
            (field) => row[field.key] && !field.isOneOfSigns,
          );
          return isFilled || (mayBeEmpty && at === rows.length - 1);
        });
        const moves = sole
          ? kept.flatMap((row) =>
              listedIn(row[sole.key] || sole.whenEmpty, alphabet).map((symbol) => ({
                [sole.key]: symbol,
              })),
            )
          : kept;
        if (JSON.stringify(moves) !== JSON.stringify(labels))
          this.commit(withArrow(this.drawing, from, to, moves));
      },
    );
  }

  /**
   * @param {string} title
   * @param {Point} point
   * @param {LabelField[]} fields
   * @param {Record<string, string>[]} rows
   * @param {boolean} takesMoreRows
   * @param {(rows: Record<string, string>[], isConfirmed: boolean) => string | void} take
   */
  #ask(title, point, fields, rows, takesMoreRows, take) {
    const onClose = () => {
      this.finishPopover = null;
      this.show(this.drawing);
      if (document.activeElement === document.body) this.surface.focus({ preventScroll: true });
    };
    const place = this.view.onCanvas(point);
    this.finishPopover = openPopover(this.stage, {
      title,
      place,
      fields,
      rows,
      takesMoreRows,
      take,
      onClose,
    });
  }
}

/**
 * Return the state or the arrow of which an element is a part.
 * @param {EventTarget | null} target
 * @returns {Selection | null}
 */
export function selectionAt(target) {
  const part = target instanceof Element ? target.closest("[data-state], [data-from]") : null;
  const from = part?.getAttribute("data-state") ?? part?.getAttribute("data-from") ?? null;
  return part && from !== null ? { from, to: part.getAttribute("data-to") } : null;
}
