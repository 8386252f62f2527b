/** Finding and making elements. A string that is given as a child is always text, never markup. */

/** A field for signs, which a phone must neither correct nor give a capital. */
export const VERBATIM = {
  autocapitalize: "off",
  autocomplete: "off",
  autocorrect: "off",
  spellcheck: "false",
};

/** @param {string} id */
export function byId(id) {
  return typedById(id, HTMLElement);
}

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
export function typedById(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no ${type.name} called ${id}.`);
  return found;
}

/**
 * `element("p", {class: "notice"}, "Saved.")` makes `<p class="notice">Saved.</p>`.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * @param {string} label
 * @param {() => void} action
 */
export function button(label, action) {
  const made = element("button", { type: "button" }, label);
  made.addEventListener("click", action);
  return made;
}

/**
 * Return a copy of what a `<template>` holds.
 * @param {string} id
 */
export function fromTemplate(id) {
  return typedById(id, HTMLTemplateElement).content.cloneNode(true);
}

/**
 * Only for HTML from the grader's own templates, which escape what a student wrote.
 * @param {string} html
 */
export function fromGradersHtml(html) {
  const template = element("template");
  template.innerHTML = html;
  return template.content;
}

/**
 * Change a text only if it differs, since a screen reader speaks each change of a live region.
 * @param {HTMLElement} target
 * @param {string} text
 */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/**
 * Have the browser save a text as a file.
 * @param {string} name
 * @param {string} text
 * @param {string} type Such as "application/yaml".
 */
export function download(name, text, type) {
  const file = new Blob([text], { type });
  element("a", { href: URL.createObjectURL(file), download: name }).click();
}
