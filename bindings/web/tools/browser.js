// Opens the built page in headless Chromium, for the tests, the benchmark and the screenshot.

import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";

/** @import { Browser, Page } from "playwright-core" */

export const ROOT = new URL("../../../", import.meta.url);
export const PAGE = new URL("target/web/sci-sat.html", ROOT);

/** @returns {Promise<Browser>} */
export function launch() {
  const name = process.env.CHROMIUM ?? "chromium";
  const path = execFileSync("sh", ["-c", 'command -v "$0"', name], { encoding: "utf8" });
  return chromium.launch({ executablePath: path.trim(), args: ["--disable-gpu"] });
}

/**
 * Waits until nothing is being decided or drawn.
 * @param {Page} page
 * @returns {Promise<void>}
 */
export async function settled(page) {
  await page.waitForSelector("#stop:disabled");
}
