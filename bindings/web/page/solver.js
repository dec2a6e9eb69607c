// A worker with the module in it, which is replaced after it is stopped or has crashed.

import { compile, payload } from "./payload.js";

/** @import { Export, Finding, Job, ReadItem, Reading, Reply } from "./types.js" */
/** @import { Sheet, SheetOrder } from "./types.js" */

/** 2 GiB, in pages of 64 KiB. */
const MOST_MEMORY = 1 << 15;
const WORKER_SOURCE = URL.createObjectURL(new Blob([payload.worker], { type: "text/javascript" }));

export const compiled = compile();

/** Whoever waits for a solver gets this when it is stopped. */
export class Stopped extends Error {}

/** The module trapped, or ran out of memory. */
export class Crashed extends Error {}

export class Solver {
  /** @type {Promise<Worker> | undefined} */
  #worker;
  /**
   * A worker replies in the order of the calls.
   * @type {{ resolve: (value: unknown) => void, reject: (error: Error) => void }[]}
   */
  #waiting = [];
  /** @type {{ job: Job, count: Promise<number> } | undefined} */
  #opened;

  /** @returns {boolean} */
  get isBusy() {
    return this.#waiting.length > 0;
  }

  /**
   * @param {Job} job
   * @returns {Promise<Reading>}
   */
  read(job) {
    return this.#call({ read: job.settings }, job.file);
  }

  /**
   * Gives the number of the job's items.
   * @param {Job} job
   * @returns {Promise<number>}
   */
  open(job) {
    if (this.#opened?.job !== job) {
      this.#opened = { job, count: this.#call({ open: job.settings }, job.file) };
    }
    return this.#opened.count;
  }

  /**
   * @param {Job} job
   * @param {number} from
   * @param {number} to
   * @returns {Promise<ReadItem[]>}
   */
  entries(job, from, to) {
    return this.#about(job, { entries: { from, to } });
  }

  /**
   * @param {Job} job
   * @param {number} item
   * @returns {Promise<Finding>}
   */
  answer(job, item) {
    return this.#about(job, { answer: { item } });
  }

  /**
   * @param {Job} job
   * @param {Export} wanted
   * @returns {Promise<string>}
   */
  export(job, wanted) {
    return this.#about(job, { export: wanted });
  }

  /**
   * @param {Job} job
   * @param {number[]} items
   * @returns {Promise<string>}
   */
  certificates(job, items) {
    return this.#about(job, { certificates: { items } });
  }

  /**
   * @param {Job} job
   * @param {SheetOrder} order
   * @returns {Promise<Sheet>}
   */
  sheet(job, order) {
    return this.#about(job, { sheet: order });
  }

  /** @returns {void} */
  stop() {
    if (this.isBusy) this.#discard(new Stopped("stopped"));
  }

  /**
   * @template T
   * @param {Job} job
   * @param {object} request
   * @returns {Promise<T>}
   */
  async #about(job, request) {
    // Both are sent at once, so that no other job can be opened between them.
    const [, value] = await Promise.all([this.open(job), this.#call(request)]);
    return value;
  }

  /**
   * @template T
   * @param {object} request
   * @param {Uint8Array} file
   * @returns {Promise<T>}
   */
  #call(request, file = new Uint8Array()) {
    const call = { request: new TextEncoder().encode(`${JSON.stringify(request)}\n`), file };
    this.#worker ??= this.#start();
    this.#worker.then(
      (worker) => worker.postMessage(call),
      (error) => this.#discard(new Crashed(`the solver cannot start: ${error}`)),
    );
    return new Promise((resolve, reject) => {
      this.#waiting.push({ resolve: (value) => resolve(/** @type {T} */ (value)), reject });
    });
  }

  /** @returns {Promise<Worker>} */
  #start() {
    const started = (async () => {
      const worker = new Worker(WORKER_SOURCE);
      /** @type {(reply: Reply) => void} */
      const receive = (reply) => {
        if (this.#worker === started) this.#receive(reply);
      };
      worker.onmessage = (event) => receive(event.data);
      worker.onerror = (event) => receive({ crash: `the solver failed: ${event.message}` });
      worker.postMessage({ module: await compiled, mostMemory: MOST_MEMORY });
      return worker;
    })();
    return started;
  }

  /**
   * @param {Reply} reply
   * @returns {void}
   */
  #receive({ value, error, crash }) {
    if (crash !== undefined) this.#discard(new Crashed(crash));
    else if (error !== undefined) this.#waiting.shift()?.reject(new Error(error));
    else this.#waiting.shift()?.resolve(value);
  }

  /**
   * @param {Error} why
   * @returns {void}
   */
  #discard(why) {
    // One that never started has nothing to end.
    this.#worker?.then((worker) => worker.terminate()).catch(() => {});
    this.#worker = undefined;
    this.#opened = undefined;
    for (const { reject } of this.#waiting.splice(0)) reject(why);
  }
}
