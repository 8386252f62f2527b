/** Options to tick. */

/** @import {TicksForm} from "../page_data.js" */
/** @import {Host, Widget} from "./widget.js" */

import { element, fromGradersHtml } from "../../../report/scripts/elements.js";

let groups = 0;

/**
 * @param {TicksForm} form
 * @param {Host} host
 * @returns {Widget}
 */
export function ticksWidget({ options, answers, allowsSeveral }, host) {
  groups += 1;
  const type = allowsSeveral ? "checkbox" : "radio";
  const inputs = answers.map((value) =>
    element("input", { type, name: `ticks-${groups}`, value, "aria-label": value }),
  );
  const labels = inputs.map((input, at) =>
    element("label", {}, input, element("span", {}, fromGradersHtml(options[at] ?? ""))),
  );
  const role = allowsSeveral ? "group" : "radiogroup";
  const group = element("div", { class: "ticks", role, "aria-label": host.label }, ...labels);
  group.addEventListener("change", () => {
    const ticked = inputs.filter((input) => input.checked).map((input) => input.value);
    const [first = null] = ticked;
    host.onChange(allowsSeveral && first !== null ? ticked : first);
  });
  return {
    element: group,
    show(tree) {
      const ticked = Array.isArray(tree) ? tree : [tree];
      for (const input of inputs) input.checked = ticked.includes(input.value);
    },
  };
}
