// The problems, axioms or certificates of a file that has several, each with its verdict.

import { byId, counted, make, setText } from "./dom.js";
import { setWord } from "./verdict.js";

/** @import { ReadItem } from "./types.js" */

/** What stands in place of a verdict. */
export const [WAITING, RUNNING, UNTRIED] = ["waiting", "running", "not tried"];

/**
 * @typedef {object} Row
 * @property {number} item
 * @property {string} name
 * @property {string} logic
 * @property {string} statement
 * @property {string} word
 * @property {string} sentence
 * @property {HTMLElement} label
 * @property {HTMLElement} badge
 */

const filterMenu = byId("list-filter", HTMLSelectElement);

/**
 * @param {string} word
 * @returns {string} The entry of the filter that shows it.
 */
function kindOf(word) {
  return word === RUNNING || word === WAITING ? "in progress" : word;
}

export class List {
  /** @type {Row[]} */
  #rows = [];
  /** @type {Map<string, number>} */
  #tally = new Map();
  /** @type {Set<Row>} */
  #running = new Set();
  #count;
  #task;
  #choose;

  /**
   * @param {number} count
   * @param {string} task
   * @param {(item: number) => unknown} choose
   */
  constructor(count, task, choose) {
    this.#count = count;
    this.#task = task;
    this.#choose = choose;
    byId("items", HTMLElement).replaceChildren();
    filterMenu.replaceChildren(make("option", { value: "" }, "Show all"));
    filterMenu.onchange = () => this.#applyFilter();
    this.#showRunning();
  }

  /** @returns {string} */
  get noun() {
    return { check: "certificate", independence: "axiom" }[this.#task] ?? "problem";
  }

  /** @returns {number} With those that are not listed yet. */
  get count() {
    return this.#count;
  }

  /** @returns {readonly Row[]} */
  get rows() {
    return this.#rows;
  }

  /** @returns {Row[]} Those that pass the filter. */
  get shown() {
    return this.#rows.filter(({ label }) => !label.hidden);
  }

  /**
   * @param {ReadItem[]} entries
   * @returns {void}
   */
  extend(entries) {
    for (const entry of entries) {
      const row = this.#row(entry, this.#rows.length);
      this.#rows.push(row);
      this.#mark(row, WAITING);
      byId("items", HTMLElement).append(row.label);
    }
    byId("list", HTMLElement).hidden = this.#count < 2;
    byId("more-items", HTMLElement).hidden = this.#rows.length >= this.#count;
    this.#summarize();
  }

  /**
   * @param {number} item
   * @param {string} word
   * @param {string} sentence
   * @returns {void}
   */
  set(item, word, sentence = "") {
    const row = this.#rows[item];
    row.sentence = sentence;
    if (row.word === word) return;
    this.#add(row.word, -1);
    this.#mark(row, word);
    if (word === RUNNING) this.#running.add(row);
    else this.#running.delete(row);
    this.#showRunning();
    this.#summarize();
  }

  /**
   * @param {ReadItem} entry
   * @param {number} item
   * @returns {Row}
   */
  #row({ name, logic: stated, axioms, statement }, item) {
    // Classifying tries every logic.
    const base = this.#task === "classify" ? "" : stated;
    const logic = [base, axioms ? counted(axioms, "axiom") : ""].filter(Boolean).join(" + ");
    const radio = make("input", { type: "radio", name: "item", checked: item === 0 });
    radio.addEventListener("change", () => this.#choose(item));
    const badge = make("span", { className: "word" });
    const label = make(
      "label",
      {},
      radio,
      make("span", { className: "number" }, `${item + 1}.`),
      make("bdi", { className: "name" }, name),
      make("bdi", { className: "statement", title: statement }, statement),
      make("span", { className: "logic" }, logic),
      badge,
    );
    return { item, name, logic, statement, word: "", sentence: "", label, badge };
  }

  /**
   * @param {Row} row
   * @param {string} word
   * @returns {void}
   */
  #mark(row, word) {
    row.word = word;
    this.#add(word, 1);
    setWord(row.badge, word);
    if (word === WAITING || word === UNTRIED) row.badge.dataset.tone = "idle";
    this.#filter(row);
  }

  /**
   * @param {string} word
   * @param {number} change
   * @returns {void}
   */
  #add(word, change) {
    const count = (this.#tally.get(word) ?? 0) + change;
    if (count === 0) this.#tally.delete(word);
    else this.#tally.set(word, count);
  }

  /** @returns {void} */
  #showRunning() {
    const names = [...this.#running].map(({ name }) => name).join(", ");
    setText("list-running", names && `Running: ${names}`);
  }

  /**
   * @param {Row} row
   * @returns {void}
   */
  #filter({ label, word }) {
    label.hidden = filterMenu.value !== "" && filterMenu.value !== kindOf(word);
  }

  /** @returns {void} */
  #applyFilter() {
    for (const row of this.#rows) this.#filter(row);
    this.#showCounts();
  }

  /** @returns {void} */
  #summarize() {
    const kinds = [...new Set([...this.#tally.keys()].map(kindOf))].sort();
    const [all, ...offered] = filterMenu.options;
    // A menu that is open must not be rebuilt at every verdict.
    if (kinds.join() === offered.map(({ value }) => value).join()) return this.#showCounts();
    const wanted = filterMenu.value;
    const options = kinds.map((value) => make("option", { value }, `Only ${value}`));
    filterMenu.replaceChildren(all, ...options);
    filterMenu.value = kinds.includes(wanted) ? wanted : "";
    this.#applyFilter();
  }

  /** @returns {void} */
  #showCounts() {
    const listed = this.#rows.length;
    const all = counted(this.#count, this.noun);
    const heading = listed < this.#count ? `The first ${listed} of ${all}` : all;
    const tally = [...this.#tally].sort().map(([word, count]) => `${count} ${word}`);
    setText("tally", `${heading}: ${tally.join(", ")}`);
    const only = filterMenu.value && `Only those that are ${filterMenu.value} are listed.`;
    setText("list-scope", only);
  }
}
