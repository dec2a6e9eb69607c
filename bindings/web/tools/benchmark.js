// Measures the built page. Run: node bindings/web/tools/benchmark.js

import { readFileSync, statSync } from "node:fs";

import { PAGE, ROOT, launch } from "./browser.js";

/** @import { Page } from "playwright-core" */

const RUNS = 5;

/**
 * Runs in the page. Gives the time since opening at which a drawing has been painted.
 * @returns {Promise<number>}
 */
function whenDrawn() {
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (document.querySelector("#evidence:not([hidden])")?.ariaBusy !== "false") return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
    });
    observer.observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
  });
}

/**
 * The milliseconds from a press of Decide to the painted drawing.
 * @param {Page} page
 * @returns {Promise<number>}
 */
function timeDecision(page) {
  return page.evaluate(`(async () => {
    const [drawn, start] = [(${whenDrawn})(), performance.now()];
    document.getElementById("decide").click();
    return (await drawn) - start;
  })()`);
}

/**
 * Uses a new browser, so that no code is cached.
 * @template T
 * @param {(page: Page) => Promise<T>} measure
 * @returns {Promise<T>}
 */
async function inNewBrowser(measure) {
  const browser = await launch();
  try {
    const page = await browser.newPage();
    // The browser's own start is not the page's.
    await page.waitForTimeout(500);
    return await measure(page);
  } finally {
    await browser.close();
  }
}

/**
 * @param {Page} page
 * @returns {Promise<number>}
 */
async function timeOpening(page) {
  await page.addInitScript(`globalThis.drawn = (${whenDrawn})()`);
  await page.goto(PAGE.href);
  return page.evaluate("drawn");
}

/**
 * The first decision after the opening screen, and then the same again.
 * @param {Page} page
 * @param {string} text
 * @returns {Promise<number[]>}
 */
async function timeProblem(page, text) {
  await page.goto(PAGE.href);
  await page.fill("#problem", text);
  // A person takes at least this long to paste a problem and reach for the button.
  await page.waitForTimeout(1000);
  const cold = await timeDecision(page);
  await page.waitForTimeout(200);
  return [cold, await timeDecision(page)];
}

/**
 * @param {number[]} times
 * @returns {string}
 */
function summary(times) {
  const sorted = times.map(Math.round).sort((one, other) => one - other);
  return `${sorted[sorted.length >> 1]} ms (worst ${sorted.at(-1)})`;
}

/**
 * @template T
 * @param {(page: Page) => Promise<T>} measure
 * @returns {Promise<T[]>}
 */
async function repeated(measure) {
  const results = [];
  for (let run = 0; run < RUNS; run++) results.push(await inNewBrowser(measure));
  return results;
}

console.log(`size: ${statSync(PAGE).size.toLocaleString("en")} bytes`);
console.log(`opening to the first drawing: ${summary(await repeated(timeOpening))}`);

const lines = readFileSync(new URL("examples/paper.sci", ROOT), "utf8").split("\n");
const definitions = lines.filter((line) => line.startsWith("let "));
for (const line of lines.filter((each) => /^\w+:/.test(each))) {
  const runs = await repeated((page) => timeProblem(page, [...definitions, line].join("\n")));
  const [cold, warm] = [0, 1].map((index) => summary(runs.map((times) => times[index])));
  console.log(`${line.split(":")[0]}: cold ${cold}, again ${warm}`);
}
