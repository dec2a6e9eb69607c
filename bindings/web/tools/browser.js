// Opens the built page in a headless browser, for the tests, the benchmark and the screenshot.

import { execFileSync } from "node:child_process";
import { chromium, firefox } from "playwright-core";

/** @import { Browser, LaunchOptions, Page } from "playwright-core" */

export const ROOT = new URL("../../../", import.meta.url);
export const PAGE = new URL("target/web/sci-sat.html", ROOT);

/** Turns off what Firefox would still fetch by itself under Playwright's preferences. */
const OFFLINE_FIREFOX = {
  "app.normandy.enabled": false,
  "browser.region.network.url": "",
  "browser.topsites.contile.enabled": false,
  "dom.push.connection.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "network.captive-portal-service.enabled": false,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  // A service that is missing above finds no host.
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
};

/** Like Playwright's Chromium, this leaves the whole viewport to the page. */
const FLOATING_SCROLLBARS = { "ui.useOverlayScrollbars": 1 };

/** @type {Record<string, (options: LaunchOptions) => Promise<Browser>>} */
const LAUNCHERS = {
  chromium: (options) =>
    chromium.launch({
      ...options,
      executablePath: located(process.env.CHROMIUM ?? "chromium"),
      args: ["--disable-gpu"],
    }),
  // This channel drives an ordinary Firefox, by WebDriver BiDi.
  // From 1.65 on, Playwright sends `emulation.setMediaFeaturesOverride`, which ESR 153 lacks.
  firefox: (options) =>
    firefox.launch({
      ...options,
      channel: "moz-firefox",
      executablePath: located(process.env.FIREFOX ?? "firefox-esr"),
      firefoxUserPrefs: { ...OFFLINE_FIREFOX, ...FLOATING_SCROLLBARS },
      // Without this, a released Firefox ignores `services.settings.server`.
      env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
    }),
};

export const BROWSER = process.env.SCI_SAT_BROWSER ?? "chromium";

/**
 * @param {string} program
 * @returns {string}
 */
function located(program) {
  return execFileSync("sh", ["-c", 'command -v "$0"', program], { encoding: "utf8" }).trim();
}

/**
 * @param {LaunchOptions} [options]
 * @returns {Promise<Browser>}
 */
export function launch(options = {}) {
  if (!Object.hasOwn(LAUNCHERS, BROWSER)) {
    throw new Error(`SCI_SAT_BROWSER is “${BROWSER}”, not chromium or firefox`);
  }
  return LAUNCHERS[BROWSER](options);
}

/**
 * Waits until nothing is being decided or drawn.
 * @param {Page} page
 * @returns {Promise<void>}
 */
export async function settled(page) {
  await page.waitForSelector("#stop:disabled");
}
