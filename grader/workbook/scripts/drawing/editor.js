/** The widget for a machine with states: its canvas, its table, and a word to try. */

/** @import {Host, Widget} from "../forms/widget.js" */
/** @import {DrawingForm} from "../page_data.js" */
/** @import {Drawing} from "./drawing.js" */
/** @import {View} from "./view.js" */

import { button, download, element } from "../../../report/scripts/elements.js";
import { checker } from "../checker/client.js";
import { controlFor, switcher } from "../forms/form_parts.js";
import { onTyping } from "../forms/typing.js";
import { reasonOf, tell } from "../notices.js";
import { canvasView } from "./canvas/canvas.js";
import { EMPTY_DRAWING } from "./drawing.js";
import { drawingIn, treeOf } from "./drawing_tree.js";
import { sceneOf } from "./geometry/scene.js";
import { svgFile } from "./geometry/scene_svg.js";
import { withAllPlaced } from "./geometry/tidy.js";
import { Player } from "./running/player.js";
import { canRun, runWord } from "./running/runner.js";
import { TableView } from "./table/table.js";

/**
 * @param {DrawingForm} form
 * @param {Host} host
 * @returns {Widget}
 */
export function drawingWidget({ machine, beginsAsTable }, { question, label, onChange }) {
  const { alphabet } = question;
  let drawing = EMPTY_DRAWING;

  /**
   * @param {Drawing} changed
   * @param {string | undefined} gesture
   * @param {View | null} source The view that shows it already.
   */
  function edit(changed, gesture, source) {
    drawing = changed;
    for (const view of views) if (view !== source) view.show(drawing);
    player.noteChange();
    onChange(treeOf(drawing, machine), gesture);
  }

  /** @type {View} */
  const canvas = canvasView({
    machine,
    alphabet,
    label,
    onChange: (changed, gesture) => edit(changed, gesture, canvas),
  });
  /** @type {View} */
  const table = new TableView({
    machine,
    alphabet,
    label,
    onChange: (changed, gesture) => edit(changed, gesture, table),
  });
  const views = [canvas, table];
  const player = new Player(
    (text) => runWord(drawing, machine, alphabet, text),
    (frame) => views.forEach((view) => view.light(frame)),
  );
  player.element.hidden = !canRun(machine);

  const settings = machine.settings.map((field) => {
    const control = controlFor(field);
    onTyping(control, (gesture) =>
      edit(
        { ...drawing, settings: { ...drawing.settings, [field.key]: control.value } },
        gesture,
        null,
      ),
    );
    return { field, control };
  });

  const notices = element("div", { role: "status" });
  /**
   * @param {"tikz" | "jflap"} format
   * @param {string} ending
   */
  async function exportAs(format, ending) {
    try {
      const tree = treeOf(drawing, machine);
      if (tree === null) throw new Error("There is nothing to export yet.");
      download(
        `${question.id}.${ending}`,
        await checker.exportDrawing(tree, alphabet, format),
        "text/plain",
      );
      tell(notices, "");
    } catch (error) {
      tell(notices, reasonOf(error));
    }
  }
  const exports = element(
    "details",
    { class: "exports" },
    element("summary", {}, "Export"),
    button("SVG", () =>
      download(`${question.id}.svg`, svgFile(sceneOf(drawing, machine)), "image/svg+xml"),
    ),
    button("TikZ", () => exportAs("tikz", "tex")),
    button("JFLAP", () => exportAs("jflap", "jff")),
  );

  const switches = viewSwitches(canvas, table, beginsAsTable);
  const labelled = settings.map(({ field, control }) => element("label", {}, field.label, control));
  const top = element("div", { class: "editor-top" }, switches, ...labelled, exports);
  return {
    element: element(
      "div",
      { class: "editor" },
      top,
      notices,
      canvas.element,
      table.element,
      player.element,
    ),
    show(tree) {
      const shown = tree === null ? null : drawingIn(tree, machine);
      drawing = withAllPlaced(shown ?? EMPTY_DRAWING, machine);
      for (const view of views) view.show(drawing);
      for (const { field, control } of settings) control.value = drawing.settings[field.key] ?? "";
      player.noteChange();
    },
    point: (check) => views.forEach((view) => view.mark(check?.markedStates ?? [])),
    play(playback) {
      if (playback) player.play(playback);
      else player.dropCheckersRun();
      return true;
    },
  };
}

/**
 * @param {View} canvas
 * @param {View} table
 * @param {boolean} beginsAsTable
 */
function viewSwitches(canvas, table, beginsAsTable) {
  /** @type {[string, View[]][]} */
  const choices = [
    ["Diagram", [canvas]],
    ["Table", [table]],
    ["Both", [canvas, table]],
  ];
  const names = choices.map(([name]) => name);
  const buttons = switcher("Show as", names, choose);

  /** @param {number} chosen */
  function choose(chosen) {
    for (const view of [canvas, table]) view.element.hidden = !choices[chosen]?.[1].includes(view);
    buttons.show(chosen);
  }

  choose(beginsAsTable ? 1 : 0);
  return buttons.element;
}
