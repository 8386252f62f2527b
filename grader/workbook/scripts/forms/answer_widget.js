/** A question's whole answer: in its form, or as text if it came in a shape that the form lacks. */

/** @import {Answer} from "../answers_file.js" */
/** @import {Check, Playback} from "../checker/messages.js" */
/** @import {Question, TextForm} from "../page_data.js" */
/** @import {MakeWidget} from "./widget.js" */

import { element } from "../../../report/scripts/elements.js";
import { drawingWidget } from "../drawing/editor.js";
import { eitherWidget } from "./either.js";
import { fieldsWidget } from "./fields.js";
import { fits } from "./fitting.js";
import { repeatedWidget } from "./repeated.js";
import { textBox } from "./text_box.js";
import { ticksWidget } from "./ticks.js";
import { triangleWidget } from "./triangle.js";

/** @type {TextForm} */
const AS_WRITTEN = { shape: "TextBox", lines: 4, signs: [], example: "", syntax: "verbatim" };
const WHY_AS_WRITTEN =
  "This answer is shown as it stands in your file. Start again to get the form.";

/** @type {MakeWidget} */
function makeWidget(form, host) {
  switch (form.shape) {
    case "Drawing":
      return drawingWidget(form, host);
    case "TextBox":
      return textBox(form, host);
    case "Fields":
      return fieldsWidget(form, host, makeWidget);
    case "Repeated":
      return repeatedWidget(form, host, makeWidget);
    case "Triangle":
      return triangleWidget(form, host);
    case "Ticks":
      return ticksWidget(form, host);
    case "Either":
      return eitherWidget(form, host, makeWidget);
  }
}

/**
 * @param {Question} question
 * @param {(answer: Answer, gesture?: string) => void} onChange
 */
export function answerWidget(question, onChange) {
  const label = `Answer to ${question.id}`;
  const form = makeWidget(question.form, {
    question,
    label,
    onChange: (tree, gesture) => onChange({ tree, original: null }, gesture),
  });
  const text = textBox(AS_WRITTEN, {
    question,
    label: `${label}, as text`,
    onChange: (tree, gesture) =>
      onChange({ tree: null, original: typeof tree === "string" ? tree : null }, gesture),
  });
  const asWritten = element(
    "div",
    {},
    element("p", { class: "rules" }, WHY_AS_WRITTEN),
    text.element,
  );

  return {
    element: element("div", {}, form.element, asWritten),
    /** @param {Answer} answer */
    show({ tree, original }) {
      const needsText = tree === null ? original !== null : !fits(question.form, tree);
      form.element.hidden = needsText;
      asWritten.hidden = !needsText;
      if (needsText) text.show(original ?? JSON.stringify(tree));
      else form.show(tree ?? question.starter);
    },
    isAsWritten: () => !asWritten.hidden,
    /** @param {Check | null} check */
    point: (check) => form.point?.(form.element.hidden ? null : check),
    /** @param {Playback | null} playback */
    play: (playback) => !form.element.hidden && (form.play?.(playback) ?? false),
  };
}
