// What is saved or printed of a whole list. Only the rows that pass its filter count, but a sheet
// has all of them, so that questions and solutions have the same numbers whenever they are made.

import { byId, counted, messageOf, onClick, setText } from "./dom.js";
import { MOST_CERTIFICATE_BYTES, download } from "./files.js";
import { RUNNING, UNTRIED, WAITING } from "./list.js";

/** @import { List, Row } from "./list.js" */
/** @import { Sheet, SheetOrder } from "./types.js" */

/**
 * @typedef {object} Source
 * @property {List} list
 * @property {(items: number[]) => Promise<string>} certificates
 * @property {(order: SheetOrder) => Promise<Sheet>} sheet
 */

/** @type {Source | undefined} */
let outputSource;
/** It is replaced when the notice is cleared, so that late work can tell that it is old. */
let noticeEra = {};

/**
 * @param {Source | undefined} source
 * @returns {void}
 */
export function offerOutputs(source) {
  outputSource = source;
  clearOutputNotice();
}

/** @returns {void} */
export function clearOutputNotice() {
  noticeEra = {};
  if (byId("list-outputs", HTMLElement).ariaBusy !== "true") setText("list-notice", "");
}

/**
 * @param {Row} row
 * @returns {boolean}
 */
function hasEvidence({ word }) {
  return ![RUNNING, UNTRIED, WAITING, "unknown"].includes(word);
}

/**
 * @param {string} text
 * @returns {string}
 */
function csvField(text) {
  // A spreadsheet would take these for the start of a calculation.
  const inert = /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
  return `"${inert.replaceAll('"', '""')}"`;
}

/**
 * @param {Source} source
 * @returns {Promise<string>}
 */
async function saveVerdicts({ list }) {
  const lines = list.shown.map(({ item, name, logic, statement, word, sentence }) => {
    return [item + 1, ...[name, logic, statement, word, sentence].map(csvField)].join();
  });
  const heading = "number,name,logic,statement,verdict,details";
  // Without the mark, Excel does not read UTF-8.
  await download("verdicts", "csv", `\ufeff${[heading, ...lines].join("\r\n")}\r\n`);
  return "";
}

/**
 * @param {Source} source
 * @returns {Promise<string>}
 */
async function saveCertificates({ list, certificates }) {
  const { shown, noun } = list;
  const items = shown.filter(hasEvidence).map(({ item }) => item);
  if (items.length === 0) throw new Error(`none of these ${noun}s has a verdict`);
  const text = await certificates(items);
  if (new Blob([text]).size > MOST_CERTIFICATE_BYTES) {
    throw new Error("the file would be larger than 256 MiB");
  }
  await download("certificates", "cert", text);
  const missing = shown.length - items.length;
  return missing ? `The file leaves out ${counted(missing, noun)} with no verdict.` : "";
}

/**
 * @param {Source} source
 * @param {"questions" | "solutions"} kind
 * @param {string} format
 * @returns {Promise<string>}
 */
async function saveSheet({ list, sheet }, kind, format) {
  const decided = list.rows.filter(hasEvidence).map(({ item }) => item);
  const solved = kind === "solutions" ? decided : undefined;
  const isFiltered = list.shown.length < list.rows.length;
  const { text, count } = await sheet({ format, solved });
  await download(kind, format, text);
  const undecided = solved ? count - solved.filter((item) => item < count).length : 0;
  const remarks = [
    count < list.count && `It stops at ${count} of the ${counted(list.count, list.noun)}.`,
    undecided > 0 && `It shows ${counted(undecided, list.noun)} as undecided.`,
    isFiltered && "The filter does not apply to a sheet.",
  ];
  return ["The sheet is saved.", ...remarks.filter(Boolean)].join(" ");
}

/**
 * @param {(source: Source) => Promise<string>} output Gives what a person should know about it.
 * @returns {Promise<void>}
 */
async function produce(output) {
  const [source, era] = [outputSource, noticeEra];
  const outputs = byId("list-outputs", HTMLElement);
  if (!source || outputs.ariaBusy === "true") return;
  outputs.ariaBusy = "true";
  setText("list-notice", "Preparing…");
  let notice;
  try {
    notice = await output(source);
    if (era !== noticeEra && notice) notice = `${notice} The list has changed since.`;
  } catch (error) {
    notice = `Nothing was made: ${messageOf(error)}.`;
  }
  outputs.ariaBusy = "false";
  setText("list-notice", source === outputSource ? notice : "");
}

onClick("show-outputs", () => {
  const outputs = byId("list-outputs", HTMLElement);
  outputs.hidden = !outputs.hidden;
  byId("show-outputs", HTMLElement).ariaExpanded = String(!outputs.hidden);
});
onClick("print-list", () => {
  document.body.classList.add("only-list");
  print();
});
addEventListener("afterprint", () => document.body.classList.remove("only-list"));
onClick("save-verdicts", () => produce(saveVerdicts));
onClick("save-certificates", () => produce(saveCertificates));
for (const kind of /** @type {const} */ (["questions", "solutions"])) {
  for (const button of byId(`save-${kind}`, HTMLElement).querySelectorAll("button")) {
    const save = (/** @type {Source} */ source) => saveSheet(source, kind, button.value);
    button.addEventListener("click", () => produce(save));
  }
}
byId("list-filter", HTMLElement).addEventListener("change", clearOutputNotice);
