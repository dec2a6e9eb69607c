// What is kept beside the address: texts that are too long for it, and what a reload would lose.

import { DEFAULTS } from "./address.js";

/** @import { Settings } from "./types.js" */

/** @typedef {{ text: string, settings: Settings }} Question */

/**
 * @typedef {object} Leftovers
 * @property {string} hash The address when the page was left.
 * @property {Question | undefined} typed What had not yet reached that address.
 * @property {Question[]} drafts
 */

const KEY = `sci-sat ${location.pathname}`;

/**
 * @param {Leftovers} leftovers
 * @returns {boolean} Whether the browser took them.
 */
export function leave(leftovers) {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(leftovers));
    return true;
  } catch {
    return false;
  }
}

/**
 * What this tab held before a reload. It is given once.
 * @returns {Leftovers | undefined}
 */
export function takeLeftovers() {
  try {
    const stored = sessionStorage.getItem(KEY);
    sessionStorage.removeItem(KEY);
    return stored === null ? undefined : JSON.parse(stored);
  } catch {
    return undefined;
  }
}

/**
 * The question of the present entry of the history, if it was too long for the address.
 * @returns {Question | undefined}
 */
export function longQuestion() {
  const question = history.state?.question;
  return question && { text: question.text, settings: { ...DEFAULTS, ...question.settings } };
}
