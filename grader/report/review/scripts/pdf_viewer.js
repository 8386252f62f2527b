/** A PDF in the browser's own viewer, which keeps it apart from the page. */

import { element, focusAnswer } from "./elements.js";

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
    // After a click in the viewer it gets every key. They come back when the pointer leaves it.
    this.view.addEventListener("pointerleave", () => {
      if (this.view.contains(document.activeElement)) focusAnswer();
    });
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
