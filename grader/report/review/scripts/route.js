/** Which tasks this marker has taken on, and in which order they come. */

/** @import {Task} from "./page_data.js" */

import { data, isOptional } from "./page_data.js";

/**
 * @typedef {object} Choices
 * @property {boolean} hidesNames
 * @property {boolean} withSingles Whether to go through wrong answers that are in no group.
 * @property {string} question The only question to mark, or "" for all.
 * @property {number} part From 1.
 * @property {number} parts
 */

/**
 * @typedef {object} Pile The tasks of one sort for one question.
 * @property {string} question
 * @property {string} title
 * @property {boolean} isOptional
 * @property {Task[]} tasks
 */

/** @typedef {Task | null} Stop Null is the summary, which comes before the optional tasks. */

const TITLES = {
  manual: "",
  undecided: "undecided",
  unreadable: "unreadable",
  changed: "changed",
  group: "mistakes",
  single: "mistakes",
};

export class Route {
  /** @param {Choices} choices */
  constructor(choices) {
    this.piles = allPiles()
      .filter((pile) => choices.question === "" || pile.question === choices.question)
      .map((pile) => ({ ...pile, tasks: chosenFrom(pile, choices) }))
      .filter((pile) => pile.tasks.length > 0);
    const tasks = this.piles.flatMap((pile) => pile.tasks);
    this.required = tasks.filter((task) => !isOptional(task));
    this.optional = tasks.filter(isOptional);
    /** @type {Stop[]} */
    this.stops = [...this.required, null, ...this.optional];
  }

  /** @param {Task} task */
  pileOf(task) {
    return /** @type {Pile} */ (this.piles.find((pile) => pile.tasks.includes(task)));
  }

  /**
   * Return the stop that lies `steps` further on, or the summary beyond the last.
   * @param {Stop} stop
   * @param {number} steps
   */
  beyond(stop, steps) {
    return this.stops[Math.max(0, this.stops.indexOf(stop) + steps)] ?? null;
  }

  /**
   * Return the first required task after `stop` that is not done, going round at the end.
   * @param {Stop} stop
   * @param {(task: Task) => boolean} isDone
   */
  nextLeft(stop, isDone) {
    const after = stop === null ? 0 : this.required.indexOf(stop) + 1;
    const inTurn = [...this.required.slice(after), ...this.required.slice(0, after)];
    return inTurn.find((task) => !isDone(task)) ?? null;
  }
}

function allPiles() {
  /** @type {Pile[]} */
  const piles = [];
  for (const task of data.tasks) {
    const last = piles.at(-1);
    const title = TITLES[task.sort];
    const { question } = task;
    if (last?.question === question && last.title === title) last.tasks.push(task);
    else piles.push({ question, title, isOptional: isOptional(task), tasks: [task] });
  }
  return piles;
}

/**
 * The parts are cut from the shuffled order, so they are the same whatever else a marker chose.
 * @param {Pile} pile
 * @param {Choices} choices
 */
function chosenFrom(pile, choices) {
  const shuffled = [...pile.tasks].sort((one, other) => (one.shuffled < other.shuffled ? -1 : 1));
  /** @param {number} part */
  const endOf = (part) => Math.ceil((shuffled.length * part) / choices.parts);
  const share = new Set(shuffled.slice(endOf(choices.part - 1), endOf(choices.part)));
  const inOrder = choices.hidesNames ? [...share] : pile.tasks.filter((task) => share.has(task));
  return inOrder
    .filter((task) => choices.withSingles || task.sort !== "single")
    .sort((one, other) => other.students.length - one.students.length);
}
