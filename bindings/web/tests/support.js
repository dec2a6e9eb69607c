// What the tests of the page share: a browser, and the command to compare it with.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

import { BROWSER, PAGE, ROOT, launch, settled } from "../tools/browser.js";

const COMMAND = process.env.SCI_SAT ?? fileURLToPath(new URL("target/debug/sci-sat", ROOT));

const PATIENCE = Number(process.env.SCI_SAT_PATIENCE ?? 60) * 1000;
const DOWNLOADS = mkdtempSync(join(tmpdir(), "sci-sat-downloads-"));

/** Options for `visit`. */
export const PHONE = { viewport: { width: 390, height: 750 } };
export const LAPTOP = { viewport: { width: 1366, height: 650 } };

let browser;
before(async () => (browser = await launch({ downloadsPath: DOWNLOADS })));
after(async () => {
  await browser?.close();
  rmSync(DOWNLOADS, { recursive: true });
});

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
  page.setDefaultTimeout(PATIENCE);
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

/** Playwright tells of no download in Firefox, so this watches the folder. */
async function downloadInFirefox(act) {
  await act();
  for (const deadline = Date.now() + PATIENCE; Date.now() < deadline; await sleep(20)) {
    // An empty file holds the name until a complete `.part` file takes its place.
    const name = readdirSync(DOWNLOADS).find((file) => !file.endsWith(".part"));
    const path = name && join(DOWNLOADS, name);
    if (path && statSync(path, { throwIfNoEntry: false })?.size) return { name, path };
  }
  assert.fail("nothing was downloaded");
}

async function downloadInChromium(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return { name: download.suggestedFilename(), path: await download.path() };
}

/** The `name`, `bytes` and `text` of the file that `act` makes the browser save. */
export async function downloaded(page, act) {
  const saving = BROWSER === "firefox" ? downloadInFirefox(act) : downloadInChromium(page, act);
  const { name, path } = await saving;
  const bytes = readFileSync(path);
  rmSync(path);
  return { name, bytes, text: bytes.toString() };
}

/** Gives what is now on the page its styles for paper. */
export async function styleForPrint(page) {
  if (BROWSER !== "firefox") return page.emulateMedia({ media: "print" });
  // Firefox emulates no medium, so the rules for the two change places.
  await page.evaluate(() => {
    const other = { print: "screen", screen: "print" };
    const shadows = [...document.querySelectorAll("*")].flatMap((host) => host.shadowRoot ?? []);
    const sheets = [document, ...shadows].flatMap((root) => [...root.styleSheets]);
    for (const { media } of sheets.flatMap((sheet) => [...sheet.cssRules])) {
      if (media) media.mediaText = media.mediaText.replace(/print|screen/g, (name) => other[name]);
    }
  });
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
