// Connects the controls, the address and dropped files to the work.

import { DEFAULTS, SETTING_NAMES, readAddress } from "./address.js";
import { byId, make, messageOf, onClick, setText } from "./dom.js";
import { editor, refreshEditor, setUpEditor } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { contentsOf, isCertificate } from "./files.js";
import {
  chosenSettings,
  keepEntry,
  limitMenus,
  load,
  menu,
  restoreDraft,
  updateAddress,
} from "./question.js";
import { readText } from "./reading.js";
import { Run, clearAnswer, warmUp } from "./run.js";
import { compiled } from "./solver.js";

/** @import { Example } from "./examples.js" */
/** @import { Job } from "./types.js" */

/** Milliseconds after the last key before the text is read. */
const TYPING_PAUSE = 200;
const ALL_EXAMPLES = Object.values(EXAMPLES).flat();

const exampleMenu = byId("examples", HTMLSelectElement);
const filePicker = byId("file", HTMLInputElement);

/** @type {Run | undefined} */
let run;
/** @type {Promise<void> | undefined} */
let running;
/** @type {string | undefined} The text that the answer is about, unless that came as a file. */
let answered;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let pause;

/** @returns {Job} */
function typedJob() {
  const settings = chosenSettings();
  if (isCertificate(editor.value)) settings.task = "check";
  return { settings, file: new TextEncoder().encode(editor.value) };
}

/**
 * @param {Job | undefined} job
 * @returns {void}
 */
function replaceRun(job) {
  setText("alert", "");
  setText("notice", "");
  setText("stale", "");
  run?.end();
  run = job && new Run(job);
  running = run?.start();
}

/**
 * Shows the lesson of the example that is in the field, if one is.
 * @returns {void}
 */
function showLesson() {
  const example = ALL_EXAMPLES.find(({ text }) => text === editor.value);
  exampleMenu.value = example?.title ?? "";
  setText("lesson", example?.lesson ?? "");
}

/** @returns {void} */
function decide() {
  const typed = typedJob();
  const job = editor.value.trim() === "" ? undefined : typed;
  clearTimeout(pause);
  replaceRun(job);
  answered = job && editor.value;
  if (!job) clearAnswer("Type a formula, or choose an example.");
  readText(typed);
  showLesson();
}

/** @returns {void} */
function decideAndRemember() {
  decide();
  updateAddress({ isKept: true });
}

/**
 * On a narrow screen the answer is below the question.
 * @returns {void}
 */
function revealAnswer() {
  const answer = byId("answer", HTMLElement);
  const { top } = answer.getBoundingClientRect();
  if (top > innerHeight - 200) answer.scrollIntoView({ block: "center" });
}

/** @returns {void} */
function submit() {
  decideAndRemember();
  revealAnswer();
}

/**
 * @param {Example} example
 * @returns {void}
 */
function loadExample({ text, settings }) {
  load(text, { ...DEFAULTS, ...settings });
}

/** @returns {void} */
function followAddress() {
  keepEntry();
  clearTimeout(pause);
  if (location.hash === "") {
    loadExample(ALL_EXAMPLES[0]);
    return decide();
  }
  const { text, settings, faults } = readAddress(location.hash);
  load(text, settings);
  if (faults.length === 0) return decide();
  replaceRun(undefined);
  answered = undefined;
  setText("alert", `The address cannot be read: ${faults.slice(0, 3).join("; ")}.`);
  clearAnswer("Look over the text and the settings, then press Decide.");
  readText(typedJob());
  showLesson();
}

/** @returns {void} */
function onTyping() {
  refreshEditor();
  // The lesson stays until the next answer, so that the field does not move under the caret.
  exampleMenu.value = "";
  const isStale = answered !== undefined && answered !== editor.value;
  setText("stale", isStale ? "The text has changed since this answer." : "");
  setText("notice", "");
  clearTimeout(pause);
  pause = setTimeout(() => {
    readText(typedJob());
    updateAddress({ isKept: false });
  }, TYPING_PAUSE);
}

/** @returns {void} */
function onSetting() {
  limitMenus();
  if (menu("proof").selectedOptions[0].disabled) menu("proof").value = DEFAULTS.proof;
  decideAndRemember();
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
    if (typeof contents === "string") {
      load(contents, chosenSettings());
      return submit();
    }
    replaceRun({ settings: { ...DEFAULTS, task: "check" }, file: contents, name: file.name });
    answered = undefined;
    revealAnswer();
  } catch (error) {
    setText("alert", `${file.name} cannot be opened: ${messageOf(error)}.`);
    scrollTo(0, 0);
  }
}

/** @returns {Promise<void>} */
async function copyLink() {
  if (!updateAddress({ isKept: true })) return setText("notice", "This is too long for a link.");
  try {
    await navigator.clipboard.writeText(location.href);
    setText("notice", "The link is copied.");
  } catch {
    setText("notice", "Copy the link from the address bar.");
  }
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
    loadExample(example);
    decideAndRemember();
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
  onClick("restore", () => {
    restoreDraft();
    decideAndRemember();
    editor.focus();
  });
  for (const id of ["help", "about"]) {
    onClick(`show-${id}`, () => byId(id, HTMLDialogElement).showModal());
  }
}

compiled.catch((error) => {
  setText("alert", `This browser cannot run the solver (${messageOf(error)}). Try a newer one.`);
});
setUpEditor();
setUpExamples();
setUpFiles();
setUpControls();
addEventListener("hashchange", followAddress);
followAddress();
await running;
// The first answer is painted before this takes any time from it.
requestAnimationFrame(() => setTimeout(warmUp));
