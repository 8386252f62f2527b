/** A photo that can be turned and enlarged. */

import { button, element } from "../../scripts/elements.js";

const ZOOMS = [0.5, 0.75, 1, 1.5, 2, 3, 4];
const FITTING = ZOOMS.indexOf(1);

export class Picture {
  #quarterTurns = 0;
  #zoom = FITTING;
  #image;
  /** A turned image keeps its old place in the layout, so this takes the room that it needs. */
  #frame;

  /**
   * @param {string} address
   * @param {string} description
   */
  constructor(address, description) {
    this.#image = element("img", { src: address, alt: description });
    this.#frame = element("div", { class: "photo" }, this.#image);
    const attributes = { class: "scroll", tabindex: "0", role: "group", "aria-label": description };
    this.view = element("div", attributes, this.#frame);
    this.controls = [
      button("Rotate", () => this.rotate()),
      button("Zoom out", () => this.zoom(-1)),
      button("Zoom in", () => this.zoom(1)),
    ];
    this.#image.addEventListener("load", () => this.#lay());
    this.#image.addEventListener("error", () => {
      const text = "This picture is damaged, or the folder review-files is not beside this page.";
      this.view.replaceChildren(element("p", { class: "notice" }, text));
    });
  }

  rotate() {
    this.#quarterTurns = (this.#quarterTurns + 1) % 4;
    this.#lay();
  }

  /** @param {number} steps */
  zoom(steps) {
    this.#zoom = Math.min(Math.max(this.#zoom + steps, 0), ZOOMS.length - 1);
    this.#lay();
  }

  /** At first a picture has the width of its column, or its own if that is less. */
  #lay() {
    const { naturalWidth, naturalHeight } = this.#image;
    if (naturalWidth === 0) return;
    const isOnItsSide = this.#quarterTurns % 2 === 1;
    const width = isOnItsSide ? naturalHeight : naturalWidth;
    const height = isOnItsSide ? naturalWidth : naturalHeight;
    this.#frame.style.width = `calc(min(100%, ${width}px) * ${ZOOMS[this.#zoom]})`;
    this.#frame.style.aspectRatio = `${width} / ${height}`;
    this.#image.style.width = `${(100 * naturalWidth) / width}%`;
    this.#image.style.transform = `translate(-50%, -50%) rotate(${90 * this.#quarterTurns}deg)`;
  }
}
