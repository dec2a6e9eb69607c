// Runs library.rs in Node. It gets no imports: no clock, file or thread.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const path = "../../../target/web/wasm32-unknown-unknown/release/examples/library.wasm";
const module = readFileSync(new URL(path, import.meta.url));
const { instance } = await WebAssembly.instantiate(module, {});
const { push, pop, answer } = instance.exports;
const [varisat, tableau, splr, cadical] = [0, 1, 2, 3];

/** @type {(problem: string, engine: number, options?: Record<string, boolean>) => string} */
function ask(problem, engine, { byLemmas = false, hasTimeout = false } = {}) {
  Buffer.from(problem).forEach((byte) => push(byte));
  answer(engine, byLemmas, hasTimeout);
  const bytes = [];
  for (let byte = pop(); byte >= 0; byte = pop()) bytes.push(byte);
  return Buffer.from(bytes.reverse()).toString();
}

// Only a search refutes this one.
const cases = "(p = q) | (p = r), (q = s) | (q = t), (r = s) | (r = t) |- (~p = ~s) | (~p = ~t)";

test("each engine decides, checks and draws", () => {
  for (const engine of [varisat, tableau]) {
    for (const byLemmas of [false, true]) {
      assert.match(ask("p ≡ q → (p → q)", engine, { byLemmas }), /^valid\n.*<svg.*<\/svg>/s);
      assert.match(ask(cases, engine, { byLemmas }), /^valid\n.*<svg.*<\/svg>/s);
      assert.match(ask("~~p = p", engine, { byLemmas }), /^invalid\n.*<svg.*<\/svg>/s);
    }
  }
});

test("what WebAssembly lacks is an error", () => {
  assert.match(ask("p = q = r", varisat), /^error: .*1:7/s);
  assert.match(ask("p -> p", varisat, { hasTimeout: true }), /^error: a time-out needs a clock/);
  assert.match(ask(cases, splr), /^error: .*this build has no splr/);
  assert.match(ask(cases, cadical), /^error: .*this build has no CaDiCaL/);
});
