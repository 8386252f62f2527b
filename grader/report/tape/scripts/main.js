// Turns each list of a Turing machine's configurations into a tape to step through.

import { Stepper } from "./stepper.js";

/** @type {Stepper[]} */
const steppers = [];

for (const panel of document.querySelectorAll(".tape-run")) {
  if (!(panel instanceof HTMLElement)) continue;
  const restTheOthers = () => {
    for (const other of steppers) if (other.panel !== panel) other.rest();
  };
  steppers.push(new Stepper(panel, restTheOthers));
}
