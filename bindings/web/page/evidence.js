// The proof or model under a verdict: which part is drawn, how, and its downloads.

import { byId, make, messageOf, onClick, setText } from "./dom.js";
import { clearDrawing, showDrawing } from "./drawing.js";
import { download } from "./files.js";

/** @import { Export, Part } from "./types.js" */

/** The nodes drawn at first, and on request. Laying out more would hold up the page. */
const [FEW_NODES, MANY_NODES] = [200, 1000];
/** A download has at least as many as the command draws. */
const SAVED_NODES = 600;

/**
 * @typedef {object} Subject
 * @property {string} name
 * @property {Part[]} parts
 * @property {boolean} hasOwnSentences Whether the verdict's sentence leaves out its grounds.
 * @property {(wanted: Omit<Export, "item">) => Promise<string>} render
 */

const panel = byId("evidence", HTMLElement);
const moreNodes = byId("more-nodes", HTMLElement);
const everyStep = byId("every-step", HTMLInputElement);

/**
 * It is replaced, never changed, so that a late drawing can tell that it is not wanted.
 * @type {{ subject: Subject, part: number, maxNodes: number } | undefined}
 */
let view;

/**
 * @param {Part} part
 * @returns {string}
 */
function partName({ verdict, logic }) {
  const noun = { invalid: "countermodel", sat: "model" }[verdict] ?? "proof";
  return `${noun} in ${logic}`;
}

/**
 * @param {Subject} subject
 * @param {number} part
 * @param {number} maxNodes
 * @returns {Promise<void>}
 */
async function draw(subject, part, maxNodes) {
  const wanted = { subject, part, maxNodes };
  view = wanted;
  panel.ariaBusy = "true";
  let notice = subject.hasOwnSentences ? subject.parts[part].sentence : "";
  try {
    const style = { format: "html", isFigure: false, hasEveryStep: everyStep.checked };
    const html = await subject.render({ part, maxNodes, ...style });
    if (view !== wanted) return;
    moreNodes.hidden = !showDrawing(html) || maxNodes === MANY_NODES;
  } catch (error) {
    if (view !== wanted) return;
    clearDrawing();
    notice = `There is no drawing: ${messageOf(error)}.`;
  }
  setText("drawing-notice", notice);
  panel.ariaBusy = "false";
}

/**
 * @param {string} extension
 * @returns {Promise<void>}
 */
async function save(extension) {
  if (!view) return;
  const { subject, part } = view;
  const maxNodes = Math.max(view.maxNodes, SAVED_NODES);
  const format = extension === "png" ? "svg" : extension;
  const isFigure = byId("figure", HTMLInputElement).checked;
  const style = { format, isFigure, hasEveryStep: everyStep.checked };
  try {
    const text = await subject.render({ part, maxNodes, ...style });
    await download(`${subject.name} ${partName(subject.parts[part])}`, extension, text);
  } catch (error) {
    setText("drawing-notice", `Nothing was saved: ${messageOf(error)}.`);
  }
}

/** @returns {void} */
export function hideEvidence() {
  view = undefined;
  panel.hidden = true;
  moreNodes.hidden = true;
  clearDrawing();
  setText("drawing-notice", "");
}

/**
 * @param {Subject} subject
 * @returns {Promise<void>}
 */
export async function showEvidence(subject) {
  if (subject.parts.length === 0) return;
  const choices = subject.parts.map((part, index) => {
    const radio = make("input", { type: "radio", name: "part", checked: index === 0 });
    radio.addEventListener("change", () => draw(subject, index, FEW_NODES));
    return make("label", {}, radio, `The ${partName(part)}`);
  });
  byId("parts", HTMLElement).replaceChildren(...(choices.length > 1 ? choices : []));
  panel.hidden = false;
  await draw(subject, 0, FEW_NODES);
}

for (const button of byId("downloads", HTMLElement).querySelectorAll("button")) {
  button.addEventListener("click", () => save(button.value));
}
everyStep.addEventListener("change", () => view && draw(view.subject, view.part, view.maxNodes));
onClick("more-nodes", () => view && draw(view.subject, view.part, MANY_NODES));
