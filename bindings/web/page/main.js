// Connects the controls, the address and dropped files to the work.

import { DEFAULTS, SETTING_NAMES, readAddress } from "./address.js";
import { byId, make, messageOf, onClick, setText } from "./dom.js";
import { editor, refreshEditor, setUpEditor } from "./editor.js";
import { ALL_EXAMPLES, EXAMPLES, exampleOf, questionOf } from "./examples.js";
import { contentsOf, isCertificate } from "./files.js";
import { longQuestion } from "./keeping.js";
import {
  chosenSettings,
  enter,
  isOwnText,
  isTooLongForLink,
  limitMenus,
  load,
  loadAfterOwn,
  menu,
  restoreDraft,
  resume,
  shownSettings,
  updateAddress,
} from "./question.js";
import { readText } from "./reading.js";
import { revealAnswer } from "./reveal.js";
import { Run, clearAnswer, warmUp } from "./run.js";
import { compiled } from "./solver.js";

/** @import { Job } from "./types.js" */

/** Milliseconds after the last key before the text is read. */
const TYPING_PAUSE = 200;
/** A text field with more is slow to lay out. */
const MOST_SHOWN_BYTES = 200_000;
const TOO_LONG = "This is too long for a link. Only this tab keeps it.";

const exampleMenu = byId("examples", HTMLSelectElement);
const filePicker = byId("file", HTMLInputElement);

/** @type {Run | undefined} */
let run;
/** @type {Promise<unknown>} It ends when the reading and the first answer are shown. */
let shown = Promise.resolve();
/** @type {string | undefined} The text that the answer is about, if there is an answer. */
let answered;
/** The address that was last followed or written. */
let followed = "";
/** @type {ReturnType<typeof setTimeout> | undefined} */
let pause;

/** @returns {Job} */
function typedJob() {
  return { settings: chosenSettings(), file: new TextEncoder().encode(editor.value) };
}

/**
 * @param {Job | undefined} job About what is in the field.
 * @returns {void}
 */
function replaceRun(job) {
  clearTimeout(pause);
  setText("alert", "");
  setText("notice", isTooLongForLink() ? TOO_LONG : "");
  setText("stale", "");
  run?.end();
  run = job && new Run(job);
  answered = job && editor.value;
  shown = Promise.all([run?.start(), readText(typedJob())]);
  showLesson();
}

/**
 * Shows the lesson of the example that the answer is about, if it is about one.
 * @returns {void}
 */
function showLesson() {
  const question = { text: editor.value, settings: shownSettings() };
  const example = answered === editor.value ? exampleOf(question) : undefined;
  exampleMenu.value = example?.title ?? "";
  setText("lesson", example?.lesson ?? "");
}

/** @returns {void} */
function invite() {
  replaceRun(undefined);
  const isEmpty = editor.value.trim() === "";
  clearAnswer(isEmpty ? "Type a formula, or choose an example." : "Press Decide for the answer.");
}

/** @returns {void} */
function decide() {
  if (editor.value.trim() === "") invite();
  else replaceRun(typedJob());
}

/**
 * @param {{ isKept: boolean }} entry
 * @returns {boolean} Whether the address holds the question.
 */
function remember(entry) {
  const fits = updateAddress(entry);
  followed = location.hash;
  return fits;
}

/** @returns {void} */
function decideAndRemember() {
  decide();
  remember({ isKept: true });
}

/** @returns {void} */
function submit() {
  decideAndRemember();
  revealAnswer(shown);
}

/** @returns {void} */
function followAddress() {
  followed = location.hash;
  if (location.hash === "") {
    enter(questionOf(ALL_EXAMPLES[0]));
    return decide();
  }
  const { text, settings, faults } = readAddress(location.hash);
  enter({ text, settings });
  if (faults.length === 0) {
    decide();
    revealAnswer(shown);
    return;
  }
  replaceRun(undefined);
  setText("alert", `The address cannot be read: ${faults.slice(0, 3).join("; ")}.`);
  clearAnswer("Look over the text and the settings, then press Decide.");
}

/**
 * Questions that are too long for the address all have the same one.
 * @returns {void}
 */
function followLongQuestion() {
  if (location.hash === "" && followed === "" && longQuestion()?.text !== editor.value) {
    followAddress();
  }
}

/** @returns {void} */
function onTyping() {
  refreshEditor();
  limitMenus();
  showLesson();
  setText("alert", "");
  setText("notice", "");
  const isIdle = byId("stop", HTMLButtonElement).disabled;
  const hasNoVerdict = isIdle && byId("verdict", HTMLElement).textContent === "";
  const isStale = answered !== undefined && answered !== editor.value;
  setText("stale", isStale && !hasNoVerdict ? "The text has changed since this answer." : "");
  clearTimeout(pause);
  pause = setTimeout(() => {
    // What stood in place of a verdict was about another text.
    if (hasNoVerdict) invite();
    else readText(typedJob());
    if (!remember({ isKept: false }) && isTooLongForLink()) setText("notice", TOO_LONG);
  }, TYPING_PAUSE);
}

/** @returns {void} */
function onSetting() {
  limitMenus();
  if (menu("proof").selectedOptions[0].disabled) menu("proof").value = DEFAULTS.proof;
  decideAndRemember();
}

/**
 * Checks the file's own bytes. Its text takes the field, or else the field is emptied.
 * @param {Uint8Array} file
 * @param {string} name
 * @returns {void}
 */
function openCertificate(file, name) {
  const text = file.length <= MOST_SHOWN_BYTES ? new TextDecoder().decode(file) : "";
  const isShown = isCertificate(text) && !text.includes("\ufffd");
  loadAfterOwn({ text: isShown ? text : "", settings: DEFAULTS });
  replaceRun({ settings: { ...DEFAULTS, task: "check" }, file, name });
  remember({ isKept: true });
  revealAnswer(shown);
}

/**
 * @param {FileList | undefined | null} files
 * @returns {Promise<void>}
 */
async function openFile(files) {
  const [file, another] = files ?? [];
  if (!file) return;
  if (another) return setText("alert", "Open one file at a time.");
  try {
    const contents = await contentsOf(file);
    if (typeof contents !== "string") return openCertificate(contents, file.name);
    loadAfterOwn({ text: contents, settings: shownSettings() });
    submit();
  } catch (error) {
    setText("alert", `${file.name} cannot be opened: ${messageOf(error)}.`);
  }
}

/** @returns {Promise<void>} */
async function copyLink() {
  if (editor.value.trim() === "") {
    const isFile = answered !== undefined;
    return setText("notice", isFile ? "A link cannot hold this file." : "There is no text yet.");
  }
  if (!remember({ isKept: true })) return setText("notice", TOO_LONG);
  try {
    await navigator.clipboard.writeText(location.href);
    setText("notice", "The link is copied.");
  } catch {
    setText("notice", "Copy the link from the address bar.");
  }
}

/** @returns {void} */
function bringBack() {
  if (restoreDraft()) decideAndRemember();
  editor.focus();
}

/** @returns {void} */
function setUpExamples() {
  for (const [label, examples] of Object.entries(EXAMPLES)) {
    const options = examples.map(({ title }) => make("option", {}, title));
    exampleMenu.append(make("optgroup", { label }, ...options));
  }
  exampleMenu.addEventListener("change", () => {
    const example = ALL_EXAMPLES.find(({ title }) => title === exampleMenu.value);
    if (!example) return;
    loadAfterOwn(questionOf(example));
    submit();
  });
}

/** @returns {void} */
function setUpFiles() {
  onClick("open", () => filePicker.click());
  filePicker.addEventListener("change", () => {
    openFile(filePicker.files);
    // Else the same file could not be picked again.
    filePicker.value = "";
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") openFile(event.dataTransfer.files);
    });
  }
}

/** @returns {void} */
function setUpControls() {
  const form = byId("question", HTMLFormElement);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    submit();
  });
  editor.addEventListener("input", onTyping);
  for (const name of SETTING_NAMES) menu(name).addEventListener("change", onSetting);
  onClick("stop", () => run?.stop());
  onClick("more-items", () => run?.listMore());
  onClick("share", copyLink);
  onClick("restore", bringBack);
  for (const id of ["help", "about"]) {
    onClick(`show-${id}`, () => byId(id, HTMLDialogElement).showModal());
  }
}

compiled.catch((error) => {
  setText("unable", `This browser cannot run the solver (${messageOf(error)}). Try a newer one.`);
});
setUpEditor(() => isOwnText() || bringBack());
setUpExamples();
setUpFiles();
setUpControls();
addEventListener("hashchange", followAddress);
addEventListener("popstate", followLongQuestion);
const interrupted = resume();
followAddress();
if (interrupted) {
  load(interrupted);
  decideAndRemember();
}
await shown;
// The first answer is painted before this takes any time from it.
requestAnimationFrame(() => setTimeout(warmUp));
