// The text and the settings as a whole: changing them without losing what a person wrote, and
// keeping them in the address.

import { SETTING_NAMES, writeAddress } from "./address.js";
import { byId } from "./dom.js";
import { editor, replaceText } from "./editor.js";
import { isCertificate } from "./files.js";
import { leave, longQuestion, takeLeftovers } from "./keeping.js";

/** @import { Question } from "./keeping.js" */
/** @import { Settings } from "./types.js" */

/** Browsers refuse addresses that are much longer. */
const LONGEST_ADDRESS = 500_000;

/**
 * What a person had typed when something else took its place, with the latest last.
 * @type {Question[]}
 */
const drafts = [];
/** The text that an example, a file or an address put into the field. */
let loaded = "";
/** Whether the present entry of the history is one that the Back button should find again. */
let isEntryKept = true;
/** The question that this entry holds, in the form of an address. */
let recorded = "";

/**
 * @param {keyof Settings} name
 * @returns {HTMLSelectElement}
 */
export function menu(name) {
  return byId(name, HTMLSelectElement);
}

/**
 * As the menus show them, the disabled ones too.
 * @returns {Settings}
 */
export function shownSettings() {
  const [task, logic, connectives, proof] = SETTING_NAMES.map((name) => menu(name).value);
  return { task, logic, connectives, proof };
}

/**
 * As they apply to the text.
 * @returns {Settings}
 */
export function chosenSettings() {
  const settings = shownSettings();
  // Classifying tries every logic.
  if (settings.task === "classify") settings.logic = "SCI";
  if (isCertificate(editor.value)) settings.task = "check";
  return settings;
}

/** @returns {string} */
function wholeAddress() {
  return writeAddress(editor.value, shownSettings());
}

/**
 * Disables the choices that have no meaning beside the others.
 * @returns {void}
 */
export function limitMenus() {
  const { task, logic } = chosenSettings();
  // A certificate states its own question.
  for (const name of SETTING_NAMES) menu(name).disabled = task === "check";
  menu("logic").disabled ||= task === "classify";
  for (const option of menu("proof").options) {
    const isForSci = option.value === "tableau" || option.value === "dual";
    option.disabled = isForSci && (task === "classify" || logic !== "SCI");
  }
}

/** @returns {boolean} Whether a person wrote what is in the field. */
export function isOwnText() {
  return editor.value !== loaded && editor.value.trim() !== "";
}

/** @returns {void} */
function offerDrafts() {
  byId("restore", HTMLElement).hidden = drafts.length === 0;
}

/**
 * @param {Question} question
 * @returns {void}
 */
export function load({ text, settings }) {
  if (isOwnText()) drafts.push({ text: editor.value, settings: shownSettings() });
  replaceText(text);
  const returned = drafts.findIndex((draft) => draft.text === editor.value);
  if (returned >= 0) drafts.splice(returned, 1);
  loaded = returned >= 0 ? "" : editor.value;
  for (const name of SETTING_NAMES) menu(name).value = settings[name];
  limitMenus();
  offerDrafts();
}

/**
 * Loads it so that the Back button finds what was typed before, whether decided or not.
 * @param {Question} question
 * @returns {void}
 */
export function loadAfterOwn(question) {
  if (isOwnText()) updateAddress({ isKept: true });
  load(question);
}

/**
 * Brings back the latest draft. Text typed since then goes to the far end of the drafts.
 * @returns {boolean} Whether there was one.
 */
export function restoreDraft() {
  const draft = drafts.pop();
  if (!draft) return false;
  const older = drafts.splice(0);
  loadAfterOwn(draft);
  drafts.push(...older);
  loaded = "";
  offerDrafts();
  return true;
}

/**
 * Puts the question into the history, so that it survives a reload, and can be shared if it fits
 * into the address.
 * @param {{ isKept: boolean }} entry Whether the next question should get an entry of its own.
 * @returns {boolean} Whether the address holds it.
 */
export function updateAddress({ isKept }) {
  const whole = wholeAddress();
  const fits = whole.length <= LONGEST_ADDRESS;
  if (whole === recorded && (!fits || whole === location.hash)) {
    isEntryKept ||= isKept;
    return fits;
  }
  const state = fits ? null : { question: { text: editor.value, settings: shownSettings() } };
  const isNewEntry = isEntryKept && whole !== recorded;
  try {
    history[isNewEntry ? "pushState" : "replaceState"](state, "", fits ? whole : "#");
  } catch {
    // Some browsers ration these calls, and all limit the state.
    return false;
  }
  isEntryKept = isKept;
  recorded = whole;
  return fits;
}

/** @returns {boolean} */
export function isTooLongForLink() {
  return wholeAddress().length > LONGEST_ADDRESS;
}

/**
 * Loads the question of the entry that the browser has gone to.
 * @param {Question} ofAddress
 * @returns {void}
 */
export function enter(ofAddress) {
  load(longQuestion() ?? ofAddress);
  isEntryKept = true;
  recorded = wholeAddress();
}

/**
 * Takes up what a reload interrupted, and prepares for the next.
 * @returns {Question | undefined} What was typed too late for the address.
 */
export function resume() {
  const leftovers = takeLeftovers();
  drafts.push(...(leftovers?.drafts ?? []));
  /** @returns {boolean} Whether all is safe. */
  const save = () => {
    const question = { text: editor.value, settings: shownSettings() };
    const typed = wholeAddress() === recorded ? undefined : question;
    return leave({ hash: location.hash, typed, drafts }) || (!typed && drafts.length === 0);
  };
  addEventListener("pagehide", save);
  addEventListener("beforeunload", (event) => save() || event.preventDefault());
  return leftovers?.hash === location.hash ? leftovers.typed : undefined;
}
