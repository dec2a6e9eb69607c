// The text field, with the buttons for symbols and the marks under the text.

import { byId, make } from "./dom.js";
import { tokenAt } from "./places.js";

/** @import { Remark } from "./types.js" */

const SYMBOLS = [
  ["≡", "identity", "="],
  ["¬", "negation", "~"],
  ["→", "implication", "->"],
  ["∧", "conjunction", "&"],
  ["∨", "disjunction", "|"],
  ["↔", "equivalence", "<->"],
  ["⊢", "entailment", "|-"],
  ["□", "box", "[]"],
  ["◇", "diamond", "<>"],
  ["⊤", "truth", "true"],
  ["⊥", "falsity", "false"],
  ["(", "opening bracket", "("],
  [")", "closing bracket", ")"],
];
const [FEWEST_ROWS, MOST_ROWS] = [3, 12];
/** In pixels, as in page.css. */
const ROW_HEIGHT = 24;

export const editor = byId("problem", HTMLTextAreaElement);
const marks = byId("marks", HTMLElement);
const toolbar = byId("symbols", HTMLElement);

/** The text that the script last put there. The browser's steps of undo are for the one before. */
let base = "";
let isEdited = false;

/**
 * @param {string} symbol
 * @returns {void}
 */
function insert(symbol) {
  editor.focus();
  // No other way of inserting text can be undone.
  if (document.execCommand("insertText", false, symbol)) return;
  editor.setRangeText(symbol, editor.selectionStart, editor.selectionEnd, "end");
  editor.dispatchEvent(new Event("input"));
}

/**
 * The toolbar is one stop for the Tab key, and the arrows move within it.
 * @param {KeyboardEvent} event
 * @returns {void}
 */
function moveInToolbar(event) {
  const buttons = [...toolbar.querySelectorAll("button")];
  const from = buttons.findIndex((button) => button === event.target);
  const to = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  const next = buttons.at(to % buttons.length);
  for (const button of buttons) button.tabIndex = button === next ? 0 : -1;
  next?.focus();
}

/** @returns {void} */
function alignMarks() {
  marks.style.width = `${editor.clientWidth}px`;
  marks.style.top = `${-editor.scrollTop}px`;
}

/**
 * Call it whenever the text has changed.
 * @returns {void}
 */
export function refreshEditor() {
  marks.replaceChildren();
  editor.rows = Math.max(FEWEST_ROWS, editor.value.split("\n", MOST_ROWS).length);
  const wrappedRows = Math.round((editor.scrollHeight - editor.clientHeight) / ROW_HEIGHT);
  editor.rows = Math.min(MOST_ROWS, editor.rows + wrappedRows);
}

/**
 * @param {string} text
 * @returns {void}
 */
export function replaceText(text) {
  const before = editor.value;
  editor.value = text;
  if (editor.value !== before) [base, isEdited] = [editor.value, false];
  refreshEditor();
}

/**
 * Keeps the browser from applying to one text the edits of another.
 * @param {() => void} undoReplacement
 * @returns {void}
 */
function guardUndo(undoReplacement) {
  /** @type {(event: Event) => void} */
  const undo = (event) => {
    if (editor.value !== base) return;
    event.preventDefault();
    undoReplacement();
  };
  editor.addEventListener("input", () => (isEdited = true));
  // With nothing of its own to undo, a browser sends no `beforeinput`.
  editor.addEventListener("keydown", (event) => {
    const isCommand = (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey;
    if (isCommand && event.key === "z") undo(event);
  });
  editor.addEventListener("beforeinput", (event) => {
    if (event.inputType === "historyUndo") undo(event);
    if (event.inputType === "historyRedo" && !isEdited) event.preventDefault();
  });
}

/**
 * @param {Remark[]} remarks In the order of the text.
 * @returns {void}
 */
export function markRemarks(remarks) {
  const text = editor.value;
  marks.replaceChildren();
  let done = 0;
  for (const remark of remarks) {
    const [start, end] = tokenAt(text, remark);
    if (start < done) continue;
    const mark = make("mark", { className: remark.kind, textContent: text.slice(start, end) });
    marks.append(text.slice(done, start), mark);
    done = end;
  }
  // The rest of the line decides where the last mark wraps.
  if (remarks.length > 0) marks.append(text.slice(done).split("\n", 1)[0]);
  alignMarks();
}

/**
 * @param {[start: number, end: number]} range
 * @returns {void}
 */
function select([start, end]) {
  // A field scrolls to its caret when it gets the focus, but not to a selection.
  editor.setSelectionRange(start, start);
  editor.focus();
  editor.setSelectionRange(start, end);
}

/**
 * @param {Remark} remark
 * @returns {void}
 */
export function goTo(remark) {
  select(tokenAt(editor.value, remark));
}

/**
 * @param {number} line From 1.
 * @returns {void}
 */
export function goToLine(line) {
  const [start] = tokenAt(editor.value, { line, column: 1 });
  select([start, `${editor.value}\n`.indexOf("\n", start)]);
}

/**
 * @param {() => void} undoReplacement What undo does to a text that the script put there.
 * @returns {void}
 */
export function setUpEditor(undoReplacement) {
  guardUndo(undoReplacement);
  for (const [symbol, ariaLabel, typed] of SYMBOLS) {
    const title = symbol === typed ? ariaLabel : `${ariaLabel}, or type ${typed}`;
    const tabIndex = toolbar.childElementCount === 0 ? 0 : -1;
    const button = make("button", { type: "button", title, tabIndex }, symbol);
    button.setAttribute("aria-label", ariaLabel);
    button.addEventListener("click", () => insert(symbol));
    toolbar.append(button);
  }
  // A phone keeps its keyboard open only while the field keeps the focus.
  toolbar.addEventListener("mousedown", (event) => event.preventDefault());
  toolbar.addEventListener("keydown", moveInToolbar);
  editor.addEventListener("scroll", alignMarks);
  new ResizeObserver(alignMarks).observe(editor);
}
