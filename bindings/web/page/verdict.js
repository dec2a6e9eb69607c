// The verdict, with what it means.

import { byId, make, setText, withCode } from "./dom.js";
import { editor, goToLine } from "./editor.js";

/** @import { Finding } from "./types.js" */

/** @type {Record<string, [tone: string, meaning: string] | undefined>} */
const WORDS = {
  valid: ["good", "It has a proof, so no model refutes it."],
  invalid: ["bad", "It has a countermodel."],
  sat: ["good", "It is satisfiable: some model makes it true."],
  unsat: ["bad", "It is unsatisfiable: no model makes it true."],
  follows: ["plain", "The other axioms prove this one."],
  independent: ["good", "This axiom fails in a model of the others."],
  none: ["bad", "It is valid in none of the five logics."],
  unknown: ["doubt", "No proof or model was found."],
  rejected: ["bad", "The checker does not accept this file."],
};

/**
 * Writes a verdict, in its colour.
 * @param {HTMLElement} element
 * @param {string} word
 * @returns {void}
 */
export function setWord(element, word) {
  element.textContent = word;
  element.dataset.tone = WORDS[word]?.[0] ?? "plain";
}

/**
 * @param {string} headline
 * @param {{ detail?: string, isWorking?: boolean }} more
 * @returns {void}
 */
export function showNoVerdict(headline, { detail = "", isWorking = false } = {}) {
  setText("verdict", "");
  setText("meaning", headline);
  byId("sentence", HTMLElement).replaceChildren(...withCode(detail));
  byId("notes", HTMLElement).replaceChildren();
  byId("summary", HTMLElement).classList.toggle("working", isWorking);
}

/**
 * A certificate stands in the text field, unless it is too long.
 * @param {string} rejection
 * @returns {void}
 */
function offerLine(rejection) {
  const [, first, last] = /^line (\d+):|\(line (\d+) of the file\)$/.exec(rejection) ?? [];
  const line = first ?? last;
  if (!line || editor.value === "") return;
  const link = make("button", { type: "button", className: "link" }, `Show line ${line}`);
  link.addEventListener("click", () => goToLine(Number(line)));
  byId("sentence", HTMLElement).append(" ", link);
}

/**
 * @param {Finding} finding
 * @returns {void}
 */
export function showVerdict({ word, sentence, notes = [] }) {
  // The remaining words are the names of logics.
  showNoVerdict(WORDS[word]?.[1] ?? "This is the weakest logic in which it is valid.");
  setWord(byId("verdict", HTMLElement), word);
  byId("sentence", HTMLElement).replaceChildren(sentence);
  if (word === "rejected") offerLine(sentence);
  const lines = notes.map((note) => make("li", {}, ...withCode(`Note: ${note}.`)));
  byId("notes", HTMLElement).replaceChildren(...lines);
}
