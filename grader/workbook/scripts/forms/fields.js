/** An answer with several named parts, such as a word and its repeats. */

/** @import {FieldsForm, Tree} from "../page_data.js" */
/** @import {Host, MakeWidget, Widget} from "./widget.js" */

import { element } from "../../../report/scripts/elements.js";
import { isTable } from "../page_data.js";
import { labelledRow } from "./form_parts.js";

/**
 * @param {FieldsForm} form
 * @param {Host} host
 * @param {MakeWidget} make
 * @returns {Widget}
 */
export function fieldsWidget(form, host, make) {
  /** @type {Map<string, Tree | null>} */
  const values = new Map();

  function tree() {
    const filled = form.fields.flatMap(({ key }) => {
      const value = values.get(key) ?? null;
      return value === null ? [] : [[key, value]];
    });
    return filled.length > 0 ? Object.fromEntries(filled) : null;
  }

  const rows = form.fields.map(({ key, label, form: inner }) => {
    const widget = make(inner, {
      question: host.question,
      label: `${host.label}: ${label}`,
      onChange(value, gesture) {
        values.set(key, value);
        host.onChange(tree(), gesture);
      },
    });
    return { key, widget, row: labelledRow(inner, label, widget.element) };
  });

  return {
    element: element("div", { class: "fields" }, ...rows.map(({ row }) => row)),
    show(shown) {
      const given = new Map(isTable(shown) ? Object.entries(shown) : []);
      for (const { key, widget } of rows) {
        values.set(key, given.get(key) ?? null);
        widget.show(given.get(key) ?? null);
      }
    },
  };
}
