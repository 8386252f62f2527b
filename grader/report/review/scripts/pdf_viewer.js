/** A PDF in the browser's own viewer, which keeps it apart from the page. */

import { element } from "../../scripts/elements.js";
import { focusAnswer } from "./keys.js";

// After a click in a viewer it gets every key. They come back once the pointer is outside it, which
// is the only place where the page hears of the pointer.
document.addEventListener("pointermove", () => {
  if (document.activeElement instanceof HTMLIFrameElement) focusAnswer();
});

export class PdfViewer {
  view = element("div");
  #page = 1;
  #address;

  /**
   * @param {string} address
   * @param {boolean} hidesNames The viewer's toolbar shows the title, which is often a name.
   */
  constructor(address, hidesNames) {
    this.#address = `${address}#navpanes=0&toolbar=${hidesNames ? 0 : 1}&view=FitH`;
    this.turn(0);
  }

  /**
   * A page cannot talk to the viewer, so the file is opened again at the other page.
   * @param {number} pages
   */
  turn(pages) {
    this.#page = Math.max(this.#page + pages, 1);
    const src = `${this.#address}&page=${this.#page}`;
    this.view.replaceChildren(element("iframe", { src, title: "The student's PDF" }));
  }
}
