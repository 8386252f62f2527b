/** A student's files. None becomes part of the page: `contents.py` chose a safe form for each. */

/** @import {Content, Task} from "./page_data.js" */

import { element } from "../../scripts/elements.js";
import { data } from "./page_data.js";
import { PdfViewer } from "./pdf_viewer.js";
import { Picture } from "./pictures.js";

const IN_A_NEW_TAB = { target: "_blank", rel: "noopener" };

/** @type {Map<string, string>} */
const blobAddresses = new Map();

/**
 * Browsers show a PDF from a `blob:` address, but not all of them from a `data:` one.
 * @param {string} file
 */
function addressOf(file) {
  const address = String(data.addresses[file]);
  if (!address.startsWith("data:")) return address;
  if (!blobAddresses.has(file)) {
    const [type, base64] = address.slice("data:".length).split(";base64,");
    const characters = atob(String(base64));
    const bytes = new Uint8Array(characters.length).map((_, at) => characters.charCodeAt(at));
    blobAddresses.set(file, URL.createObjectURL(new Blob([bytes], { type })));
  }
  return String(blobAddresses.get(file));
}

/** @param {string} key */
function contentOf(key) {
  return /** @type {Content} */ (data.contents[key]);
}

/**
 * Return a figure for each file, and the pictures and PDFs among them.
 * @param {Task} task
 * @param {boolean} hidesNames
 */
export function workOf(task, hidesNames) {
  /** @type {Picture[]} */
  const pictures = [];
  /** @type {PdfViewer[]} */
  const pdfs = [];
  const figures = task.work.map((piece, index) => {
    const { form, note, text, file } = contentOf(piece.content);
    const numbered = `File ${index + 1} of ${task.work.length}`;
    const name = element("bdi", { class: "file" }, hidesNames ? numbered : piece.name);
    const caption = element("figcaption", {}, name);
    const figure = element("figure", { class: "work" }, caption);
    if (note !== "") figure.append(element("p", { class: "notice" }, note));
    if (form === "text") figure.append(element("pre", { dir: "auto" }, text));
    if (file === null) return figure;

    const address = addressOf(file);
    if (form === "picture") {
      const picture = new Picture(address, `The student's picture. ${numbered}.`);
      pictures.push(picture);
      caption.append(...picture.controls);
      figure.append(picture.view);
    } else if (form === "pdf") {
      caption.append(element("a", { href: address, ...IN_A_NEW_TAB }, "Open in a tab"));
      const pdf = new PdfViewer(address, hidesNames);
      pdfs.push(pdf);
      figure.append(pdf.view);
    } else {
      const link = { class: "download", href: address, download: file, ...IN_A_NEW_TAB };
      figure.append(element("a", link, `Download it as a .${file.split(".").at(-1)} file`));
    }
    return figure;
  });
  return { figures, pictures, pdfs };
}

/**
 * Have the browser fetch a task's photos before the marker gets there.
 * @param {Task} task
 */
export function preloadPictures(task) {
  for (const piece of task.work) {
    const { form, file } = contentOf(piece.content);
    if (form === "picture" && file !== null) new Image().src = addressOf(file);
  }
}
