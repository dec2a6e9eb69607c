// Stopping, crashing and running out of memory.

import assert from "node:assert/strict";
import { test } from "node:test";

import { address, decide, pigeons, shows, verdict, visit, words } from "./support.js";

const ENDLESS = pigeons(14);

test("typing is answered during a search, and Stop ends it", async (t) => {
  const page = await visit(t, address(ENDLESS));
  await page.waitForSelector("#items .word", { state: "attached" });
  await page.fill("#problem", "a = b -> c");
  await shows(page, "#statements", "(a ≡ b) → c");
  assert.equal(await page.textContent("#verdict"), "");
  await page.click("#stop");
  assert.equal(await verdict(page), "unknown");
  assert.equal(await page.textContent("#sentence"), "line 1: unknown (stopped)");
  assert.equal(await page.evaluate(() => document.activeElement.id), "decide");
  await page.click("#decide");
  assert.equal(await verdict(page), "invalid");
});

test("a new question takes the place of a search", async (t) => {
  const page = await visit(t, address(`${ENDLESS}\n${ENDLESS}`));
  await shows(page, "#tally", "2 problems");
  await page.fill("#problem", "p = p");
  // The long reading is about to shrink, which would move the button from under a click.
  await page.press("#problem", "Control+Enter");
  assert.deepEqual(await words(page), ["valid"]);
});

test("a hard problem holds up no other's drawing", async (t) => {
  const page = await visit(t, address(`hard: ${ENDLESS}\neasy: p = p`));
  await shows(page, "#tally", "1 valid");
  await page.getByRole("radio", { name: /easy/ }).check();
  await shows(page, "#drawing h2", "Closed tableau");
  await page.click("#stop");
  assert.deepEqual(await words(page), ["unknown", "valid"]);
  assert.equal(await verdict(page), "valid");
});

test("the page goes on after memory runs out", async (t) => {
  // Each worker gets 8 MiB, which the search soon fills.
  const script = () => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      post.call(this, message.module ? { ...message, mostMemory: 128 } : message);
    };
  };
  const page = await visit(t, address(`${ENDLESS}\n${ENDLESS}\np = p`), { script });
  assert.deepEqual(await words(page), ["unknown", "unknown", "valid"]);
  assert.match(await page.textContent("#sentence"), /ran out of memory/);
  await decide(page, "p = q");
  assert.equal(await verdict(page), "invalid");
});

test("the page goes on after a panic", async (t) => {
  // No vector can be this long, so the module panics at the first request for an answer.
  const script = () => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (!new TextDecoder().decode(message.request).includes("answer")) {
        return post.call(this, message);
      }
      Worker.prototype.postMessage = post;
      post.call(this, { ...message, file: { length: 3e9 } });
    };
  };
  const page = await visit(t, address("p = p"), { script });
  assert.equal(await verdict(page), "unknown");
  assert.match(await page.textContent("#sentence"), /crashed: .*capacity overflow/s);
  await page.click("#decide");
  assert.equal(await verdict(page), "valid");
});

test("a deep formula needs no deep stack", async (t) => {
  const page = await visit(t, address(`${"~(".repeat(20_000)}p${")".repeat(20_000)} -> p`));
  assert.equal(await verdict(page), "valid");
  assert.ok(await page.locator("#drawing .step").count());
});

test("a browser without WebAssembly is told so", async (t) => {
  const page = await visit(t, "", { script: () => delete globalThis.WebAssembly });
  await shows(page, "#unable", "This browser cannot run the solver");
  assert.equal(await verdict(page), "unknown");
});
