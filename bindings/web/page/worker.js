// Runs the module away from the page. The first message is a `Start`, and each later one a `Call`.

/** @import { Call, Exports, Reply, Start } from "./types.js" */

/** What build.rs gives the linker, in pages of 64 KiB. */
const FIRST_PAGES = 64;
const OUT_OF_MEMORY = "the solver ran out of memory";

/** @typedef {{ exports: Exports, memory: WebAssembly.Memory }} Machine */

/** @type {Promise<Machine> | undefined} */
let started;

/**
 * A phone may refuse to set aside all that is asked for.
 * @param {number} most
 * @returns {WebAssembly.Memory}
 */
function largestMemory(most) {
  for (let maximum = most; maximum >= FIRST_PAGES; maximum >>= 1) {
    try {
      return new WebAssembly.Memory({ initial: FIRST_PAGES, maximum });
    } catch {
      // Half as much is tried next.
    }
  }
  throw new Error(OUT_OF_MEMORY);
}

/**
 * @param {Start} start
 * @returns {Promise<Machine>}
 */
async function instantiate({ module, mostMemory }) {
  const memory = largestMemory(mostMemory);
  const instance = await WebAssembly.instantiate(module, { env: { memory } });
  const exports = /** @type {Exports} */ (instance.exports);
  exports.start();
  return { exports, memory };
}

/**
 * @param {Machine} machine
 * @returns {string}
 */
function replyText({ exports, memory }) {
  // Addresses come as signed numbers.
  const [start, length] = [exports.reply_start() >>> 0, exports.reply_length() >>> 0];
  return new TextDecoder().decode(new Uint8Array(memory.buffer, start, length));
}

/**
 * @param {Machine} machine
 * @param {Call} call
 * @returns {Reply}
 */
function serve(machine, { request, file }) {
  try {
    const start = machine.exports.reserve(request.length + file.length) >>> 0;
    const bytes = new Uint8Array(machine.memory.buffer, start);
    bytes.set(request);
    bytes.set(file, request.length);
    machine.exports.serve();
  } catch (trap) {
    // A failed allocation is the one abort that leaves no words.
    const words = replyText(machine);
    const isAbort = trap instanceof WebAssembly.RuntimeError && /unreachable/i.test(trap.message);
    return { crash: isAbort && !words ? OUT_OF_MEMORY : `the solver crashed: ${words || trap}` };
  }
  return JSON.parse(replyText(machine));
}

addEventListener("messageerror", () => postMessage({ crash: "the solver could not be sent" }));
addEventListener("message", async (/** @type {MessageEvent<Start & Call>} */ { data }) => {
  if (!started) {
    started = instantiate(data);
    return;
  }
  try {
    postMessage(serve(await started, data));
  } catch (error) {
    postMessage({ crash: `the solver failed: ${error}` });
  }
});
