// The text and the settings as a whole: changing them without losing what a person wrote, and
// keeping them in the address.

import { SETTING_NAMES, writeAddress } from "./address.js";
import { byId } from "./dom.js";
import { editor, refreshEditor } from "./editor.js";

/** @import { Settings } from "./types.js" */

/** Browsers refuse addresses that are much longer. */
const LONGEST_ADDRESS = 500_000;

/**
 * What a person had typed when something else took its place, with the latest last.
 * @type {{ text: string, settings: Settings }[]}
 */
const drafts = [];
/** The text that an example, a file or an address put into the field. */
let loaded = "";
/** Whether the present entry of the history is one that the Back button should find again. */
let isEntryKept = true;

/**
 * @param {keyof Settings} name
 * @returns {HTMLSelectElement}
 */
export function menu(name) {
  return byId(name, HTMLSelectElement);
}

/** @returns {Settings} */
export function chosenSettings() {
  const task = menu("task").value;
  // Classifying tries every logic.
  const logic = task === "classify" ? "SCI" : menu("logic").value;
  return { task, logic, connectives: menu("connectives").value, proof: menu("proof").value };
}

/**
 * Disables the choices that have no meaning beside the others.
 * @returns {void}
 */
export function limitMenus() {
  const { task, logic } = chosenSettings();
  menu("logic").disabled = task === "classify";
  for (const option of menu("proof").options) {
    const isForSci = option.value === "tableau" || option.value === "dual";
    option.disabled = isForSci && (task === "classify" || logic !== "SCI");
  }
}

/**
 * @param {string} text
 * @param {Settings} settings
 * @returns {void}
 */
export function load(text, settings) {
  const isOwn = editor.value !== loaded && editor.value.trim() !== "";
  if (isOwn && editor.value !== text) {
    drafts.push({ text: editor.value, settings: chosenSettings() });
  }
  editor.value = text;
  loaded = editor.value;
  for (const name of SETTING_NAMES) menu(name).value = settings[name];
  limitMenus();
  refreshEditor();
  byId("restore", HTMLElement).hidden = drafts.length === 0;
}

/**
 * Brings back the latest draft. Text typed since then goes to the far end of the drafts.
 * @returns {void}
 */
export function restoreDraft() {
  const draft = drafts.pop();
  if (!draft) return;
  const older = drafts.splice(0);
  load(draft.text, draft.settings);
  drafts.push(...older);
  loaded = "";
  byId("restore", HTMLElement).hidden = drafts.length === 0;
}

/**
 * Puts the question into the address, so that it can be shared and survives a reload.
 * @param {{ isKept: boolean }} entry Whether the next question should get an entry of its own.
 * @returns {boolean} Whether it fits.
 */
export function updateAddress({ isKept }) {
  const whole = writeAddress(editor.value, chosenSettings());
  const fits = whole.length <= LONGEST_ADDRESS;
  const hash = fits ? whole : "";
  if (hash === location.hash) {
    isEntryKept ||= isKept;
    return fits;
  }
  try {
    history[isEntryKept ? "pushState" : "replaceState"](null, "", hash || "#");
  } catch {
    // Some browsers ration these calls.
    return false;
  }
  isEntryKept = isKept;
  return fits;
}

/**
 * Call it when the browser has gone to another address.
 * @returns {void}
 */
export function keepEntry() {
  isEntryKept = true;
}
