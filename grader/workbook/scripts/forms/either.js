/** A question that can be answered in several ways, such as by a drawing or by a regex. */

/** @import {EitherForm, Tree} from "../page_data.js" */
/** @import {Host, MakeWidget, Widget} from "./widget.js" */

import { element } from "../../../report/scripts/elements.js";
import { fits } from "./fitting.js";
import { switcher } from "./form_parts.js";

/**
 * Looking at another way changes nothing. The answer is the way that was last written in.
 * @param {EitherForm} form
 * @param {Host} host
 * @param {MakeWidget} make
 * @returns {Widget}
 */
export function eitherWidget(form, host, make) {
  /** @type {Map<number, Widget>} Each is made when it is first looked at. */
  const widgets = new Map();
  /** @type {Map<number, Tree | null>} */
  const values = new Map();
  /** @type {number | null} */
  let answered = null;
  let visible = 0;

  const labels = form.ways.map(({ label }) => label);
  const buttons = switcher("Answer with", labels, pick);
  const remark = element("p", { class: "rules" });
  const stage = element("div");

  /** @param {number} way */
  function widgetOf(way) {
    const known = widgets.get(way);
    if (known) return known;
    const inner = form.ways[way]?.form;
    if (!inner) throw new Error(`There is no way number ${way}.`);
    const widget = make(inner, { ...host, onChange: (tree, gesture) => write(way, tree, gesture) });
    widget.show(null);
    widgets.set(way, widget);
    stage.append(widget.element);
    return widget;
  }

  /**
   * @param {number} way
   * @param {Tree | null} tree
   * @param {string} [gesture]
   */
  function write(way, tree, gesture) {
    values.set(way, tree);
    answered = tree === null ? null : way;
    lookAt(way);
    host.onChange(tree, gesture);
  }

  /**
   * Going back to a way that holds work makes that the answer again.
   * @param {number} way
   */
  function pick(way) {
    const earlier = values.get(way) ?? null;
    if (earlier !== null && answered !== way) write(way, earlier);
    else lookAt(way);
  }

  /** @param {number} way */
  function lookAt(way) {
    visible = way;
    widgetOf(way);
    for (const [at, widget] of widgets) widget.element.hidden = at !== way;
    buttons.show(way);
    const other = answered === null || answered === way ? undefined : form.ways[answered];
    remark.textContent = other
      ? `Until you write here, your answer is under “${other.label}”.`
      : "";
  }

  lookAt(0);
  return {
    element: element("div", {}, buttons.element, remark, stage),
    show(tree) {
      const ways = [visible, ...form.ways.keys()];
      const fitting = ways.find((way) => {
        const inner = form.ways[way]?.form;
        return inner !== undefined && fits(inner, tree);
      });
      const way = fitting ?? visible;
      if (tree === null && answered !== null) {
        widgets.get(answered)?.show(null);
        values.delete(answered);
      }
      answered = tree === null ? null : way;
      values.set(way, tree);
      lookAt(way);
      widgetOf(way).show(tree);
    },
    point: (check) => widgets.get(answered ?? visible)?.point?.(check),
    play: (playback) => widgets.get(answered ?? visible)?.play?.(playback) ?? false,
  };
}
