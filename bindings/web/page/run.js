// The work on one file. One solver decides and draws the chosen item, while another goes through
// the rest. So a hard problem holds up neither the drawing of another nor its downloads.

import { DEFAULTS } from "./address.js";
import { byId, messageOf, setText } from "./dom.js";
import { hideEvidence, showEvidence } from "./evidence.js";
import { List } from "./list.js";
import { Crashed, Solver, Stopped } from "./solver.js";
import { showNoVerdict, showVerdict } from "./verdict.js";

/** @import { Finding, Job } from "./types.js" */

/** Items listed and decided at a time. */
const BATCH = 500;

const foreground = new Solver();
const background = new Solver();

/**
 * @param {string} sentence
 * @returns {Finding}
 */
function unknown(sentence) {
  return { word: "unknown", sentence, parts: [] };
}

/**
 * Takes away the answer.
 * @param {string} headline
 * @param {{ detail?: string, isWorking?: boolean }} [more]
 * @returns {void}
 */
export function clearAnswer(headline, more) {
  byId("list", HTMLElement).hidden = true;
  setText("source", "");
  hideEvidence();
  showNoVerdict(headline, more);
}

/**
 * A browser compiles each function of the module at its first call, for all workers. So a few
 * questions that nobody sees make the first real ones quicker.
 * @returns {Promise<void>}
 */
export async function warmUp() {
  if (foreground.isBusy || background.isBusy) return;
  const file = new TextEncoder().encode("p = q |- ~p = ~q\n(p & q) = (q & p)");
  const job = { settings: DEFAULTS, file };
  const style = { format: "html", isFigure: false, hasEveryStep: false, maxNodes: 100 };
  const drawings = [0, 1].map((item) => background.export(job, { item, part: 0, ...style }));
  await Promise.allSettled(drawings);
}

export class Run {
  #job;
  /** @type {List | undefined} */
  #list;
  /** @type {string[]} */
  #names = [];
  /**
   * The listed items that have no word yet.
   * @type {Set<number>}
   */
  #pending = new Set();
  /** It is replaced at each choice, so that a late answer can tell that it is not wanted. */
  #chosen = { item: 0 };
  #unfinished = 0;
  #isSweeping = false;
  #isOver = false;

  /** @param {Job} job */
  constructor(job) {
    this.#job = job;
  }

  /** @returns {Promise<void>} */
  async start() {
    const { settings, name } = this.#job;
    const isCheck = settings.task === "check";
    clearAnswer(isCheck ? "Checking…" : "Deciding…", { isWorking: true });
    if (isCheck) setText("source", `Certificate ${name ?? "in the text field"}`);
    const noun = { check: "certificate", independence: "axiom" }[settings.task] ?? "problem";
    await this.#work(async () => {
      const count = await foreground.open(this.#job);
      this.#list = new List(count, noun, (item) => this.#choose(item));
      await this.#extend();
      await this.#choose(0);
    });
  }

  /** @returns {Promise<void>} */
  async listMore() {
    await this.#work(() => this.#extend());
  }

  /**
   * Ends the searches. What was found stays, and choosing an item tries it again.
   * @returns {void}
   */
  stop() {
    for (const item of this.#pending) this.#record(item, "unknown");
    foreground.stop();
    background.stop();
  }

  /**
   * Gives up the page to another run.
   * @returns {void}
   */
  end() {
    this.#isOver = true;
    this.#pending.clear();
    this.stop();
    this.#showBusy(false);
  }

  /** @returns {Promise<void>} */
  async #extend() {
    const from = this.#names.length;
    // The other may be deep in a search.
    const solver = from > 0 && foreground.isBusy ? background : foreground;
    const names = await solver.names(this.#job, from, from + BATCH);
    // A second click may have asked for the same names.
    if (from !== this.#names.length) return;
    this.#names.push(...names);
    names.forEach((_, index) => this.#pending.add(from + index));
    this.#list?.extend(names);
    this.#sweep();
  }

  /**
   * @param {number} item
   * @returns {Promise<void>}
   */
  async #choose(item) {
    const chosen = { item };
    this.#chosen = chosen;
    foreground.stop();
    hideEvidence();
    showNoVerdict("Deciding…", { isWorking: true });
    this.#sweep();
    await this.#work(async () => {
      const name = this.#names[item];
      const finding = await foreground
        .answer(this.#job, item)
        .catch((error) => unknown(`${name}: unknown (${messageOf(error)})`));
      if (this.#isOver || this.#chosen !== chosen) return;
      // A verdict that the list already has is still true.
      if (finding.word !== "unknown" || this.#pending.has(item)) this.#record(item, finding.word);
      showVerdict(finding);
      await showEvidence({
        name,
        parts: finding.parts,
        hasOwnSentences: this.#job.settings.task === "classify",
        render: (wanted) => this.#busyWith(foreground.export(this.#job, { item, ...wanted })),
      });
    });
  }

  /**
   * Decides the items other than the chosen one.
   * @returns {Promise<void>}
   */
  async #sweep() {
    if (this.#isSweeping) return;
    this.#isSweeping = true;
    await this.#work(async () => {
      for (let item = this.#next(); item !== undefined; item = this.#next()) {
        const { word } = await background.answer(this.#job, item).catch(() => unknown(""));
        if (this.#pending.has(item)) this.#record(item, word);
      }
      this.#isSweeping = false;
    });
  }

  /** @returns {number | undefined} */
  #next() {
    const [first, second] = this.#pending;
    return first === this.#chosen.item ? second : first;
  }

  /**
   * @param {number} item
   * @param {string} word
   * @returns {void}
   */
  #record(item, word) {
    this.#pending.delete(item);
    this.#list?.set(item, word);
  }

  /**
   * @param {() => Promise<void>} work
   * @returns {Promise<void>}
   */
  async #work(work) {
    try {
      await this.#busyWith(work());
    } catch (error) {
      if (!this.#isOver && this.#names.length === 0) this.#showFailure(error);
    }
  }

  /**
   * @template T
   * @param {Promise<T>} work
   * @returns {Promise<T>}
   */
  async #busyWith(work) {
    this.#unfinished++;
    this.#showBusy(true);
    try {
      return await work;
    } finally {
      this.#unfinished--;
      if (!this.#isOver) this.#showBusy(this.#unfinished > 0);
    }
  }

  /**
   * @param {boolean} isBusy
   * @returns {void}
   */
  #showBusy(isBusy) {
    const button = byId("stop", HTMLButtonElement);
    // A disabled button would drop the focus.
    if (!isBusy && document.activeElement === button) byId("decide", HTMLElement).focus();
    button.disabled = !isBusy;
  }

  /**
   * The file could not be opened.
   * @param {unknown} error
   * @returns {void}
   */
  #showFailure(error) {
    const detail = messageOf(error);
    if (error instanceof Stopped || error instanceof Crashed) {
      showVerdict(unknown(`unknown (${detail})`));
    } else if (this.#job.settings.task === "check") {
      showVerdict({ word: "rejected", sentence: detail, parts: [] });
    } else {
      showNoVerdict("The text needs mending first.", { detail });
    }
  }
}
