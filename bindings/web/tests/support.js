// What the tests of the page share: a browser, and the command to compare it with.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, before } from "node:test";
import { fileURLToPath } from "node:url";

import { PAGE, ROOT, launch, settled } from "../tools/browser.js";

const COMMAND = process.env.SCI_SAT ?? fileURLToPath(new URL("target/debug/sci-sat", ROOT));

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

/** Gives the standard output of `sci-sat`, which must succeed. */
export function command(flags, input) {
  const { status, stdout, stderr, error } = spawnSync(COMMAND, flags, { input, encoding: "utf8" });
  assert.equal(status, 0, `${error ?? stderr}`);
  return stdout.trimEnd();
}

export function repositoryFile(path) {
  return readFileSync(new URL(path, ROOT), "utf8");
}

export function address(problem, settings = {}) {
  const fields = Object.entries({ problem, ...settings });
  return `#${fields.map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&")}`;
}

/** Opens the page for one test, which fails on any request, script error or breach of policy. */
export async function visit(t, hash = "", { base = PAGE.href, script, ...options } = {}) {
  const context = await browser.newContext(options);
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("request", (request) => {
    const url = request.url();
    if (url.split("#")[0] !== base && !/^(blob|data):/.test(url)) faults.push(url);
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  if (script) await page.addInitScript(script);
  await page.goto(base + hash);
  return page;
}

export async function verdict(page) {
  await settled(page);
  return page.textContent("#verdict");
}

/** The verdicts of all the items of a file. */
export async function words(page) {
  await settled(page);
  return page.locator("#items .word").allTextContents();
}

/** Goes to another address in the same page. */
export async function follow(page, hash) {
  await page.evaluate(
    (next) =>
      new Promise((resolve) => {
        addEventListener("hashchange", () => resolve(), { once: true });
        location.hash = next;
      }),
    hash,
  );
}

export async function decide(page, text) {
  await page.fill("#problem", text);
  await page.click("#decide");
}

export async function pick(page, name, contents) {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) };
  await page.setInputFiles("#file", file);
}

/** Waits for an element to hold a text. */
export async function shows(page, selector, hasText) {
  await page.locator(selector, { hasText }).first().waitFor();
}

/** The pigeonhole principle, as one valid line. No search ends with 14 holes. */
export function pigeons(holes) {
  const range = (length) => Array.from({ length }, (_, index) => index);
  const seats = range(holes + 1).map((bird) => range(holes).map((hole) => `p${bird}_${hole}`));
  const housed = seats.map((choices) => choices.join(" | "));
  const apart = seats.flatMap((one, bird) =>
    seats.slice(0, bird).flatMap((other) => one.map((seat, hole) => `~${seat} | ~${other[hole]}`)),
  );
  return `${[...housed, ...apart].join(", ")} |- false`;
}
