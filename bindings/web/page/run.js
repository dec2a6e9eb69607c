// The work on one file. One solver decides and draws the chosen item, while another goes through
// the rest. So a hard problem holds up neither the drawing of another nor its downloads.

import { DEFAULTS } from "./address.js";
import { byId, counted, messageOf, setText } from "./dom.js";
import { hideEvidence, showEvidence } from "./evidence.js";
import { List, RUNNING, UNTRIED, WAITING } from "./list.js";
import { clearOutputNotice, offerOutputs } from "./outputs.js";
import { Crashed, Solver, Stopped } from "./solver.js";
import { Sweep, unknown } from "./sweep.js";
import { showNoVerdict, showVerdict } from "./verdict.js";

/** @import { Finding, Job } from "./types.js" */

/** Items listed and decided at a time. */
const BATCH = 500;

const foreground = new Solver();
const background = new Solver();
/** For what is asked of the whole list, while the others may be deep in a search. */
const clerk = new Solver();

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
  #sweep;
  /**
   * The listed items whose search has not come to its end.
   * @type {Set<number>}
   */
  #open = new Set();
  /**
   * Those whose search has ever begun.
   * @type {Set<number>}
   */
  #tried = new Set();
  /** It is replaced at each choice, so that a late answer can tell that it is not wanted. */
  #chosen = { item: 0, isRunning: false };
  #unfinished = 0;
  #isHalted = false;
  #isOver = false;

  /** @param {Job} job */
  constructor(job) {
    this.#job = job;
    this.#sweep = new Sweep(background, job, {
      onChange: (item) => this.#showState(item),
      onFinding: (item, finding) => this.#record(item, finding),
    });
  }

  /** @returns {Promise<void>} */
  async start() {
    const { settings, name } = this.#job;
    const isCheck = settings.task === "check";
    clearAnswer(isCheck ? "Checking…" : "Deciding…", { isWorking: true });
    if (isCheck) setText("source", `Certificate ${name ?? "in the text field"}`);
    byId("resume", HTMLElement).onclick = () => this.#resume();
    await this.#work(async () => {
      const count = await foreground.open(this.#job);
      const list = new List(count, settings.task, (item) => this.#choose(item));
      this.#list = list;
      offerOutputs({
        list,
        certificates: (items) => this.#busyWith(clerk.certificates(this.#job, items)),
        sheet: (order) => this.#busyWith(clerk.sheet(this.#job, order)),
      });
      await this.#extend(list, foreground);
      await this.#choose(0);
    });
  }

  /** @returns {Promise<void>} */
  async listMore() {
    const list = this.#list;
    if (!list) return;
    await this.#work(async () => {
      await this.#extend(list, clerk);
      await this.#startSweep();
    });
  }

  /**
   * Ends the searches. What was found stays, and the rest can be taken up again.
   * @returns {void}
   */
  stop() {
    this.#isHalted = true;
    this.#chosen.isRunning = false;
    this.#sweep.clear();
    for (const solver of [foreground, background, clerk]) solver.stop();
    for (const item of this.#open) this.#showState(item);
    this.#offerResume();
  }

  /**
   * Gives up the page to another run.
   * @returns {void}
   */
  end() {
    this.stop();
    this.#isOver = true;
    offerOutputs(undefined);
    this.#showBusy(false);
  }

  /**
   * @param {List} list
   * @param {Solver} solver
   * @returns {Promise<void>}
   */
  async #extend(list, solver) {
    const from = list.rows.length;
    const entries = await solver.entries(this.#job, from, from + BATCH);
    // A second click may have asked for the same ones.
    if (from !== list.rows.length) return;
    list.extend(entries);
    for (let item = from; item < list.rows.length; item++) {
      this.#open.add(item);
      this.#sweep.add(item);
    }
    clearOutputNotice();
    this.#offerResume();
  }

  /** @returns {void} */
  #resume() {
    const { item: chosen, isRunning } = this.#chosen;
    this.#isHalted = false;
    for (const item of this.#open) {
      if (item !== chosen) this.#sweep.add(item);
      this.#showState(item);
    }
    if (this.#open.has(chosen) && !isRunning) this.#choose(chosen);
    else this.#startSweep();
    // The button goes, and would drop the focus.
    byId("stop", HTMLElement).focus({ preventScroll: true });
    this.#offerResume();
  }

  /** @returns {Promise<void>} */
  #startSweep() {
    return this.#work(() => this.#sweep.work());
  }

  /**
   * @param {number} item
   * @returns {Promise<void>}
   */
  async #choose(item) {
    const { name } = this.#list?.rows[item] ?? { name: "" };
    const { item: former } = this.#chosen;
    const chosen = { item, isRunning: true };
    this.#chosen = chosen;
    foreground.stop();
    if (this.#open.has(former) && !this.#isHalted) this.#sweep.add(former);
    this.#sweep.remove(item);
    this.#showState(former);
    this.#showState(item);
    this.#offerResume();
    hideEvidence();
    const isAlone = this.#list?.rows.length === 1;
    showNoVerdict(isAlone ? "Deciding…" : `Deciding ${name}…`, { isWorking: true });
    this.#startSweep();
    await this.#work(async () => {
      let isStopped = false;
      const finding = await foreground.answer(this.#job, item).catch((error) => {
        isStopped = error instanceof Stopped;
        return unknown(`${name}: unknown (${messageOf(error)})`);
      });
      if (this.#isOver || this.#chosen !== chosen) return;
      chosen.isRunning = false;
      // A verdict that the list already has is still true.
      const isNews = finding.word !== "unknown" || this.#open.has(item);
      if (isNews && !isStopped) this.#record(item, finding);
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
   * @param {number} item
   * @returns {boolean}
   */
  #isRunning(item) {
    return this.#sweep.running === item || (this.#chosen.item === item && this.#chosen.isRunning);
  }

  /**
   * Shows what is happening to an item that has no finding yet.
   * @param {number} item
   * @returns {void}
   */
  #showState(item) {
    if (!this.#open.has(item)) return;
    if (this.#isRunning(item)) {
      this.#tried.add(item);
      this.#list?.set(item, RUNNING);
    } else if (this.#sweep.has(item)) {
      this.#list?.set(item, WAITING);
    } else if (this.#tried.has(item)) {
      this.#list?.set(item, "unknown", "unknown (stopped)");
    } else {
      this.#list?.set(item, UNTRIED);
    }
  }

  /** @returns {void} */
  #offerResume() {
    const isLeft = (/** @type {number} */ item) => !this.#sweep.has(item) && !this.#isRunning(item);
    const left = this.#isHalted ? [...this.#open].filter(isLeft).length : 0;
    byId("resume", HTMLElement).hidden = left === 0;
    setText("resume", `Go on with ${counted(left, `undecided ${this.#list?.noun}`)}`);
  }

  /**
   * @param {number} item
   * @param {Finding} finding
   * @returns {void}
   */
  #record(item, { word, sentence }) {
    if (this.#open.delete(item)) clearOutputNotice();
    this.#list?.set(item, word, sentence);
  }

  /**
   * @param {() => Promise<void>} work
   * @returns {Promise<void>}
   */
  async #work(work) {
    try {
      await this.#busyWith(work());
    } catch (error) {
      if (!this.#isOver && !this.#list?.rows.length) this.#showFailure(error);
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
    if (!isBusy && document.activeElement === button) {
      byId("decide", HTMLElement).focus({ preventScroll: true });
    }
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
