// Shows how the text is read, and its errors and notes, while a person types.

import { byId, counted, make, messageOf, withCode } from "./dom.js";
import { editor, goTo, markRemarks } from "./editor.js";
import { Solver } from "./solver.js";

/** @import { Job, ReadItem, Reading, Remark } from "./types.js" */

/** It has a worker of its own, so that it never waits for a search. */
const reader = new Solver();

/**
 * @param {Remark} remark
 * @returns {HTMLElement}
 */
function remarkRow(remark) {
  const kind = remark.kind === "error" ? "Error" : "Note";
  const place = `${kind} at ${remark.line}:${remark.column}`;
  const link = make("button", { type: "button", className: "link" }, place);
  link.addEventListener("click", () => goTo(remark));
  const row = make("li", { className: remark.kind }, link, ...withCode(remark.message));
  if (remark.hint) row.append(make("p", {}, ...withCode(remark.hint)));
  return row;
}

/**
 * @param {ReadItem} item
 * @param {boolean} isNamed
 * @param {string} chosenLogic
 * @returns {HTMLElement}
 */
function statementRow({ name, logic, axioms, statement }, isNamed, chosenLogic) {
  const theory = [
    logic === chosenLogic ? "" : ` in ${logic}`,
    axioms === 0 ? "" : ` under ${counted(axioms, "axiom")}`,
  ];
  return make(
    "li",
    {},
    make("bdi", { className: "caption" }, isNamed ? `${name}: ` : ""),
    make("span", { className: "formula" }, statement),
    make("span", { className: "caption" }, ...theory),
  );
}

/**
 * @param {Reading} reading
 * @param {string} chosenLogic
 * @returns {void}
 */
function showReading({ count, items, remarks }, chosenLogic) {
  const rows = items.map((item) => statementRow(item, count > 1, chosenLogic));
  if (count > items.length) {
    rows.push(make("li", { className: "caption" }, `and ${count - items.length} more`));
  }
  byId("statements", HTMLElement).replaceChildren(...rows);
  byId("reading", HTMLElement).hidden = count === 0;
  byId("remarks", HTMLElement).replaceChildren(...remarks.map(remarkRow));
  editor.setAttribute("aria-invalid", String(remarks.some(({ kind }) => kind === "error")));
  markRemarks(remarks);
}

/**
 * @param {Job} job With the text that is in the field.
 * @returns {Promise<void>}
 */
export async function readText(job) {
  const text = editor.value;
  /** @type {Reading} */
  const nothing = { count: 0, items: [], remarks: [] };
  const isIdle = text.trim() === "" || job.settings.task === "check";
  try {
    const reading = isIdle ? nothing : await reader.read(job);
    if (editor.value === text) showReading(reading, job.settings.logic);
  } catch (error) {
    if (editor.value !== text) return;
    showReading(nothing, job.settings.logic);
    byId("remarks", HTMLElement).append(make("li", { className: "error" }, messageOf(error)));
  }
}
