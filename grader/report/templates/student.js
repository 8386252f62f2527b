
"use strict";
// Steps through the runs that are already on the page, and makes new ones for typed words.
(() => {
  function make(tag, className, ...children) {
    const element = document.createElement(tag);
    if (className) element.className = className;
    element.append(...children);
    return element;
  }

  const partsOf = (step) => new Set(step ? step.dataset.parts.split(" ") : []);

  function light(answer, step) {
    const [before, now] = [partsOf(step.previousElementSibling), partsOf(step)];
    const symbol = step.querySelector(".read > :last-child")?.textContent;
    for (const old of answer.querySelectorAll("[aria-current]")) old.removeAttribute("aria-current");
    step.setAttribute("aria-current", "step");
    for (const part of answer.querySelectorAll("[data-part]")) {
      part.classList.toggle("lit", now.has(part.dataset.part));
    }
    for (const arrow of answer.querySelectorAll("[data-from]")) {
      const { from, to, labels } = arrow.dataset;
      const reads = (wanted) => labels.split("\n").some((label) => label.split(/ \/ |, /)[0] === wanted);
      const taken = (before.has(from) && reads(symbol)) || (now.has(from) && reads("ε"));
      arrow.classList.toggle("lit", taken && now.has(to));
    }
  }

  function enliven(answer, run) {
    const steps = [...run.querySelectorAll("li")];
    const voice = make("span", "spoken");
    const [back, forward] = [make("button", "", "← Back"), make("button", "", "Step →")];
    const here = () => steps.findIndex((step) => step.hasAttribute("aria-current"));
    function go(index) {
      const step = steps[Math.max(0, Math.min(index, steps.length - 1))];
      light(answer, step);
      voice.textContent = `Step ${here()} of ${steps.length - 1}: ${step.textContent}`;
    }
    voice.setAttribute("aria-live", "polite");
    run.querySelector(".run-title").append(make("span", "nowrap", back, " ", forward), voice);
    run.tabIndex = 0;
    back.addEventListener("click", () => go(here() - 1));
    forward.addEventListener("click", () => go(here() + 1));
    steps.forEach((step, index) => step.addEventListener("click", () => go(index)));
    run.addEventListener("keydown", (event) => {
      const index = { ArrowLeft: here() - 1, ArrowRight: here() + 1, Home: 0, End: steps.length }[event.key];
      if (index === undefined || event.altKey || event.metaKey || event.ctrlKey) return;
      event.preventDefault();
      go(index);
    });
    return go;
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
        enliven(answer, run)(Infinity);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        result.replaceChildren(make("p", "notice", error.message));
      }
    });
    answer.append(form, result);
  }

  for (const answer of document.querySelectorAll(".answer")) {
    for (const run of answer.querySelectorAll(".run")) enliven(answer, run);
    const figure = answer.querySelector("[data-machine]");
    if (figure) offerTyping(answer, figure);
  }
})();
