// Steps through the runs that are already on the page, and makes new ones for typed words.

import { makeSteppable } from "../scripts/run_steps.js";

(() => {
  function make(tag, className, ...children) {
    const element = document.createElement(tag);
    if (className) element.className = className;
    element.append(...children);
    return element;
  }

  function readWord(text, alphabet) {
    const symbols = [...alphabet].sort((a, b) => b.length - a.length);
    const word = [];
    while (text) {
      const symbol = symbols.find((candidate) => text.startsWith(candidate));
      const nothing = text.match(/^(\s|,|ε|λ|eps(ilon)?)/);
      if (!symbol && !nothing) throw new RangeError(`“${[...text][0]}” is not in the alphabet.`);
      if (symbol) word.push(symbol);
      text = text.slice((symbol ?? nothing[0]).length);
    }
    return word;
  }

  function liveSets(machine, word) {
    const leaving = machine.states.map(() => []);
    for (const [source, symbol, target] of machine.moves) leaving[source].push([symbol, target]);
    const after = (state, symbol) => leaving[state].filter(([on]) => on === symbol).map(([, to]) => to);
    function closure(states) {
      const seen = new Set(states);
      for (const state of seen) for (const target of after(state, "")) seen.add(target);
      return [...seen].sort((a, b) => a - b);
    }
    const sets = [closure(machine.starts)];
    for (const symbol of word) sets.push(closure(sets.at(-1).flatMap((state) => after(state, symbol))));
    return sets;
  }

  function describe(figure, machine, states, parts, first) {
    const listing = figure.querySelector(".listing");
    if (!listing) {
      const names = states.map((state) => machine.states[state]).join(", ");
      return !states.length ? "no state" : machine.deterministic ? names : `{${names}}`;
    }
    const places = parts.map((part) => {
      const range = document.createRange();
      range.setStart(listing, 0);
      range.setEndBefore(listing.querySelector(`[data-part="${part}"]`));
      return [...range.toString()].length + 1;
    });
    return places.length ? `character ${places.join(" or ")}` : first ? "the beginning" : "no match";
  }

  function newRun(figure, machine, word) {
    const sets = liveSets(machine, word);
    const accepted = sets.at(-1).some((state) => machine.accepting.includes(state));
    const spelt = word.join(machine.alphabet.some((symbol) => [...symbol].length > 1) ? " " : "") || "ε";
    const steps = sets.map((states, index) => {
      const parts = [...new Set(states.map((state) => machine.parts[state]))].filter((part) => part >= 0);
      const step = make("li", "", make("span", "at", describe(figure, machine, states, parts, !index)));
      if (index) step.prepend(make("span", "read", make("span", "spoken", "reads "), make("span", "", word[index - 1])));
      step.dataset.parts = parts.join(" ");
      return step;
    });
    const outcome = make("b", "", accepted ? "accepted" : "rejected");
    const title = make("p", "run-title", make("span", "", "Run on ", make("code", "", spelt), ": ", outcome));
    return make("div", "run typed", title, make("ol", "", ...steps));
  }

  function offerTyping(answer, figure) {
    const machine = JSON.parse(figure.dataset.machine);
    const input = make("input");
    const result = make("div");
    const form = make("form", "try", make("label", "", "Try a word", input), make("button", "", "Run"));
    Object.assign(input, { autocapitalize: "off", autocomplete: "off", spellcheck: false, maxLength: 500 });
    result.setAttribute("aria-live", "polite");
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      try {
        const run = newRun(figure, machine, readWord(input.value, machine.alphabet));
        result.replaceChildren(run);
        makeSteppable(answer, run)(Infinity);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        result.replaceChildren(make("p", "notice", error.message));
      }
    });
    answer.append(form, result);
  }

  for (const answer of document.querySelectorAll(".answer")) {
    for (const run of answer.querySelectorAll(".run")) makeSteppable(answer, run);
    const figure = answer.querySelector("[data-machine]");
    if (figure) offerTyping(answer, figure);
  }
})();
