// Decides the items of a file by turns. One that takes long gives way to those that have had less
// time, so the easy ones come first wherever they stand.

import { messageOf } from "./dom.js";

/** @import { Solver } from "./solver.js" */
/** @import { Finding, Job } from "./types.js" */

/** Milliseconds in the shortest turn. */
const TICK = 250;
/** A search that gives way must start afresh. With this growth, that wastes a constant factor. */
const GROWTH = 3;

/**
 * @typedef {object} Listener
 * @property {(item: number) => void} onChange An item has started, or has given way.
 * @property {(item: number, finding: Finding) => void} onFinding
 */

/**
 * @param {string} sentence
 * @returns {Finding}
 */
export function unknown(sentence) {
  return { word: "unknown", sentence, parts: [] };
}

export class Sweep {
  /** @type {Set<number>} The items to decide, the running one included. */
  #queue = new Set();
  /** @type {Map<number, number>} The ticks of each item's longest turn. */
  #longest = new Map();
  /** @type {{ item: number } | undefined} */
  #turn;
  #isAtWork = false;
  #solver;
  #job;
  #listener;

  /**
   * @param {Solver} solver
   * @param {Job} job
   * @param {Listener} listener
   */
  constructor(solver, job, listener) {
    this.#solver = solver;
    this.#job = job;
    this.#listener = listener;
  }

  /** @returns {number | undefined} */
  get running() {
    return this.#turn?.item;
  }

  /**
   * @param {number} item
   * @returns {boolean}
   */
  has(item) {
    return this.#queue.has(item);
  }

  /**
   * @param {number} item
   * @returns {void}
   */
  add(item) {
    this.#queue.add(item);
  }

  /**
   * @param {number} item
   * @returns {void}
   */
  remove(item) {
    this.#queue.delete(item);
    if (this.running === item) this.#interrupt();
  }

  /** @returns {void} */
  clear() {
    this.#queue.clear();
    this.#interrupt();
  }

  /**
   * Ends when the queue is empty, or at once if an earlier call is still at work.
   * @returns {Promise<void>}
   */
  async work() {
    if (this.#isAtWork) return;
    this.#isAtWork = true;
    for (let item = this.#next(); item !== undefined; item = this.#next()) await this.#try(item);
    this.#isAtWork = false;
  }

  /** @returns {void} */
  #interrupt() {
    if (!this.#turn) return;
    this.#turn = undefined;
    this.#solver.stop();
  }

  /**
   * @param {number} item
   * @returns {number}
   */
  #had(item) {
    return this.#longest.get(item) ?? 0;
  }

  /** @returns {number | undefined} The first waiting item of those that have had least time. */
  #next() {
    let best;
    for (const item of this.#queue) {
      if (item === this.running) continue;
      if (this.#had(item) === 0) return item;
      if (best === undefined || this.#had(item) < this.#had(best)) best = item;
    }
    return best;
  }

  /**
   * @param {number} item
   * @returns {Promise<void>}
   */
  async #try(item) {
    const turn = { item };
    this.#turn = turn;
    this.#listener.onChange(item);
    const finding = await this.#search(turn).catch((error) => {
      return unknown(`unknown (${messageOf(error)})`);
    });
    const isWanted = this.#turn === turn;
    this.#turn = undefined;
    if (isWanted && finding) {
      this.#queue.delete(item);
      this.#listener.onFinding(item, finding);
    } else if (this.has(item)) {
      this.#listener.onChange(item);
    }
  }

  /**
   * @param {{ item: number }} turn
   * @returns {Promise<Finding | undefined>}
   */
  async #search(turn) {
    const { item } = turn;
    // A new worker must first read the file, which is no part of the turn.
    await this.#solver.open(this.#job);
    if (this.#turn !== turn) return undefined;
    let ticks = 0;
    const clock = setInterval(() => {
      this.#longest.set(item, Math.max(++ticks, this.#had(item)));
      const rival = this.#next();
      if (rival !== undefined && ticks >= GROWTH * this.#had(rival)) this.#interrupt();
    }, TICK);
    return this.#solver.answer(this.#job, item).finally(() => clearInterval(clock));
  }
}
