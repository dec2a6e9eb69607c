// The problems, axioms or certificates of a file that has several, each with its verdict.

import { byId, counted, make, setText } from "./dom.js";
import { setWord } from "./verdict.js";

export class List {
  /** @type {HTMLElement[]} */
  #badges = [];
  /** @type {Map<string, number>} */
  #tally = new Map();
  #count;
  #noun;
  #choose;

  /**
   * @param {number} count
   * @param {string} noun
   * @param {(item: number) => unknown} choose
   */
  constructor(count, noun, choose) {
    this.#count = count;
    this.#noun = noun;
    this.#choose = choose;
    byId("items", HTMLElement).replaceChildren();
  }

  /**
   * @param {string[]} names
   * @returns {void}
   */
  extend(names) {
    for (const name of names) {
      const item = this.#badges.length;
      const radio = make("input", { type: "radio", name: "item", checked: item === 0 });
      radio.addEventListener("change", () => this.#choose(item));
      const badge = make("span", { className: "word" }, "…");
      const title = make("bdi", { className: "name", title: name }, name);
      byId("items", HTMLElement).append(make("label", {}, radio, title, badge));
      this.#badges.push(badge);
    }
    byId("list", HTMLElement).hidden = this.#count < 2;
    byId("more-items", HTMLElement).hidden = this.#badges.length >= this.#count;
    this.#showTally();
  }

  /**
   * @param {number} item
   * @param {string} word
   * @returns {void}
   */
  set(item, word) {
    const badge = this.#badges[item];
    this.#add(badge.textContent, -1);
    this.#add(word, 1);
    setWord(badge, word);
    this.#showTally();
  }

  /**
   * @param {string} word
   * @param {number} change
   * @returns {void}
   */
  #add(word, change) {
    this.#tally.set(word, (this.#tally.get(word) ?? 0) + change);
  }

  /** @returns {void} */
  #showTally() {
    const listed = this.#badges.length;
    const all = counted(this.#count, this.#noun);
    const heading = listed < this.#count ? `The first ${listed} of ${all}` : all;
    const words = [...this.#tally].filter(([, count]) => count > 0).sort();
    const tally = words.map(([word, count]) => `${count} ${word}`).join(", ");
    setText("tally", tally ? `${heading}: ${tally}` : heading);
  }
}
