// The problem and the settings, as the part of an address after `#`.

/** @import { Settings } from "./types.js" */

/** The values of each setting, with its default first. */
const CHOICES = {
  task: ["prove", "solve", "classify", "independence"],
  logic: ["SCI", "WB", "WT", "WH", "WF"],
  connectives: ["defined", "primitive"],
  proof: ["auto", "tableau", "dual", "lemmas", "derivation"],
};
const MODAL_NAMES = new Map([["s4", "wt"], ["s5", "wh"]]);
export const SETTING_NAMES = /** @type {(keyof Settings)[]} */ (Object.keys(CHOICES));

/** @type {Readonly<Settings>} */
export const DEFAULTS = { task: "prove", logic: "SCI", connectives: "defined", proof: "auto" };

/** Any other `&` is a conjunction. */
const NEXT_FIELD = new RegExp(`&(?=(?:problem|${SETTING_NAMES.join("|")})=)`);

/**
 * @typedef {object} Address
 * @property {string} text As much of the problem as can be saved.
 * @property {Settings} settings
 * @property {string[]} faults
 */

/**
 * @param {string} text
 * @returns {string}
 */
function quotedStart(text) {
  return `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
}

/**
 * Decodes what it can, and leaves the rest as it is.
 * @param {string} value
 * @returns {{ text: string, isWhole: boolean }}
 */
function unescaped(value) {
  let isWhole = !/%(?![\da-f]{2})/i.test(value);
  const text = value.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      isWhole = false;
      return escapes;
    }
  });
  return { text, isWhole };
}

/**
 * @param {string} hash With its `#`.
 * @returns {Address}
 */
export function readAddress(hash) {
  /** @type {Address} */
  const address = { text: "", settings: { ...DEFAULTS }, faults: [] };
  /** @type {Set<string>} */
  const seen = new Set();
  for (const field of hash.slice(1).split(NEXT_FIELD)) {
    const [, name = "", value = ""] = /^(\w+)=(.*)$/s.exec(field) ?? [];
    const { text, isWhole } = unescaped(value);
    const setting = SETTING_NAMES.find((known) => known === name);
    if (seen.has(name)) {
      address.faults.push(`it gives the field “${name}” twice`);
    } else if (setting) {
      const choices = CHOICES[setting];
      const word = MODAL_NAMES.get(text.toLowerCase()) ?? text.toLowerCase();
      const choice = choices.find((known) => known.toLowerCase() === word);
      if (choice) address.settings[setting] = choice;
      else address.faults.push(`${name} is ${quotedStart(text)}, not one of ${choices.join(", ")}`);
    } else if (name === "problem") {
      address.text = text;
      if (!isWhole) address.faults.push("a % in it starts no character; a percent sign is %25");
    } else {
      address.faults.push(`it has ${quotedStart(unescaped(field).text)} in place of “problem=…”`);
    }
    seen.add(name);
  }
  return address;
}

/**
 * @param {string} text
 * @param {Settings} settings
 * @returns {string} With its `#`.
 */
export function writeAddress(text, settings) {
  // Half a surrogate pair cannot be encoded, and a mail reader may end a link at punctuation.
  const problem = encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\ufffd")).replace(
    /[!'()*.]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  const chosen = SETTING_NAMES.filter((name) => settings[name] !== DEFAULTS[name]);
  return [`#problem=${problem}`, ...chosen.map((name) => `${name}=${settings[name]}`)].join("&");
}
