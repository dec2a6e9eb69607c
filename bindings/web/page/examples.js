// The menu of examples, in the order in which they teach the logics.

import { DEFAULTS, SETTING_NAMES } from "./address.js";

/** @import { Question } from "./keeping.js" */
/** @import { Settings } from "./types.js" */

/**
 * @typedef {object} Example
 * @property {string} title
 * @property {string} text
 * @property {string} lesson
 * @property {Partial<Settings>} [settings]
 */

/** @type {Record<string, Example[]>} */
export const EXAMPLES = {
  "Identity in SCI": [
    {
      title: "Identity preserves truth",
      text: "(p ≡ q) → (p → q)",
      lesson:
        "p ≡ q says that two sentences denote the same thing. If so, one cannot be true and the " +
        "other false. The proof supposes otherwise, and finds a contradiction on every branch.",
    },
    {
      title: "The Fregean axiom fails",
      text: "(p ↔ q) → (p ≡ q)",
      lesson:
        "Frege held that all true sentences denote one thing. Suszko’s logic drops that axiom: " +
        "in this model p and q have one truth value, but denote different things.",
    },
    {
      title: "Double negation is not identity",
      text: "¬¬p ≡ p",
      lesson: "Even logically equivalent sentences may differ. It takes three things to show it.",
    },
    {
      title: "Substitution of identicals",
      text: "p ≡ q ⊢ (p → r) ≡ (q → r)",
      lesson:
        "Premises stand before ⊢. A part of a sentence may be replaced by one with the same " +
        "denotation, and the whole keeps its own.",
    },
    {
      title: "No sentence is its own negation",
      text: "p ≡ ¬p",
      lesson:
        "This asks for a model, and there is none: a sentence and its negation differ in truth " +
        "value, so they never denote the same thing.",
      settings: { task: "solve" },
    },
    {
      title: "Three different truths",
      text: "p, q, r,\np ≢ q, q ≢ r, p ≢ r",
      lesson: "In classical logic all true sentences denote one thing. SCI has room for more.",
      settings: { task: "solve" },
    },
  ],
  "Proofs and connectives": [
    {
      title: "A derivation, with a lemma",
      text:
        "axiom contraposition := (a → b) ≡ (¬b → ¬a)\naxiom idempotence := (a ∧ a) ≡ a\n" +
        "lemma involution := ¬¬a ≡ a\n(p ∨ q) ≡ (q ∨ p)",
      lesson:
        "A derivation runs forward, as a person writes a proof. A lemma is proved once, and " +
        "later proofs cite it by name.",
    },
    {
      title: "A dual tableau",
      text: "p ≡ q, q ≡ r ⊢ ¬p ≡ ¬r",
      lesson:
        "A dual tableau needs no labels, and is often much shorter. Choose another form of " +
        "proof to compare.",
      settings: { proof: "dual" },
    },
    {
      title: "Is ∧ an abbreviation?",
      text: "(p ∧ q) ≡ ¬(p → ¬q)",
      lesson:
        "If ∧ is defined by ¬ and →, the two sides are one formula. Make the connectives " +
        "primitive, and the verdict changes.",
    },
    {
      title: "A file of problems",
      text:
        "let same := p ≡ q\nassume same\n\nsymmetry: q ≡ p\nnegations: ¬p ≡ ¬q\n" +
        "too_much: p ≡ r\ntruth: same ≡ ⊤",
      lesson:
        "A file may abbreviate, assume, and ask several things. Choose a problem in the answer " +
        "to see its proof or countermodel.",
    },
  ],
  "Stronger logics": [
    {
      title: "WB: Boolean laws",
      text: "(p ∧ q) ≡ (q ∧ p)",
      lesson:
        "In WB denotations form a Boolean algebra, so the order of a conjunction does not " +
        "matter. Change the logic to SCI, and it does.",
      settings: { logic: "WB" },
    },
    {
      title: "WT is the modal logic S4",
      text: "□p → □□p",
      lesson: "□p abbreviates p ≡ ⊤. In WT it is the necessity of S4, and this is the axiom 4.",
      settings: { logic: "WT" },
    },
    {
      title: "WT is not S5",
      text: "◇p → □◇p",
      lesson:
        "The axiom 5 fails where a point reaches one that cannot reach back. Change the logic " +
        "to WH, which is S5, and it holds.",
      settings: { logic: "WT" },
    },
    {
      title: "The weakest logic for each law",
      text:
        "leibniz: p ≡ q, p ⊢ q\ncommutation: (p ∧ q) ≡ (q ∧ p)\nsymmetry: (p ≡ q) ≡ (q ≡ p)\n" +
        "five: ◇p → □◇p\nfrege: (p ↔ q) → (p ≡ q)\nconverse: (p → q) → (q → p)",
      lesson:
        "Each of SCI, WB, WT, WH and WF proves more than the one before. A proof in one and a " +
        "countermodel in the one before settle all five.",
      settings: { task: "classify" },
    },
  ],
  "Axioms of your own": [
    {
      title: "What follows from an axiom",
      text: "axiom ¬¬a ≡ a\n\ninjective: ¬p ≡ ¬q ⊢ p ≡ q\ncommutes: (p ∨ q) ≡ (q ∨ p)",
      lesson:
        "In an axiom each atom stands for any formula. A proof lists the instances that it " +
        "uses, and a countermodel satisfies them all.",
    },
    {
      title: "Independence of axioms",
      text: "axiom double := ¬¬a ≡ a\naxiom triple := ¬¬¬a ≡ ¬a\naxiom swap := (a ≡ b) ≡ (b ≡ a)",
      lesson:
        "An axiom is independent if it fails in some model of the others. Here one of the " +
        "three is not needed.",
      settings: { task: "independence" },
    },
  ],
};

export const ALL_EXAMPLES = Object.values(EXAMPLES).flat();

/**
 * @param {Example} example
 * @returns {Question}
 */
export function questionOf({ text, settings }) {
  return { text, settings: { ...DEFAULTS, ...settings } };
}

/**
 * The example that asks just this. Under other settings its lesson would be wrong.
 * @param {Question} question
 * @returns {Example | undefined}
 */
export function exampleOf({ text, settings }) {
  return ALL_EXAMPLES.find((example) => {
    const own = questionOf(example).settings;
    return example.text === text && SETTING_NAMES.every((name) => own[name] === settings[name]);
  });
}
