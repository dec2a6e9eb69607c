// The proof or model under a verdict: which part is drawn, how, and its downloads.

import { byId, make, messageOf, onClick, setText } from "./dom.js";
import { clearDrawing, showDrawing } from "./drawing.js";
import { download } from "./files.js";
import { reachAwaitedLemma } from "./lemmas.js";

/** @import { Export, Part } from "./types.js" */

/** The nodes drawn at first, and on request. Laying out more would hold up the page. */
const [FEW_NODES, MANY_NODES] = [200, 1000];

/**
 * @typedef {object} Subject
 * @property {string} name
 * @property {Part[]} parts
 * @property {boolean} hasOwnSentences Whether the verdict's sentence leaves out its grounds.
 * @property {(wanted: Omit<Export, "item">) => Promise<string>} render
 */

const panel = byId("evidence", HTMLElement);
const cutShort = byId("cut-short", HTMLElement);
const moreNodes = byId("more-nodes", HTMLElement);
const drawAgain = byId("draw-again", HTMLElement);
const everyStep = byId("every-step", HTMLInputElement);

/**
 * It is replaced, never changed, so that a late drawing can tell that it is not wanted.
 * @type {{ subject: Subject, part: number, maxNodes: number } | undefined}
 */
let view;
/** @type {string | undefined} The address that asks the question of the subject, if one does. */
let subjectAddress;

/**
 * @param {Part} part
 * @returns {string}
 */
function partName({ verdict, logic }) {
  const noun = { invalid: "countermodel", sat: "model" }[verdict] ?? "proof";
  return `${noun} in ${logic}`;
}

/**
 * Takes away what was said about the last drawing.
 * @returns {void}
 */
function clearNotices() {
  // A hidden button would drop the focus.
  const isOnButton = [moreNodes, drawAgain].some((button) => button === document.activeElement);
  if (isOnButton) byId("drawing", HTMLElement).focus({ preventScroll: true });
  cutShort.hidden = drawAgain.hidden = true;
  setText("drawing-notice", "");
  setText("save-notice", "");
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
  setText("save-notice", "");
  try {
    const style = { format: "html", isFigure: false, hasEveryStep: everyStep.checked };
    const html = await subject.render({ part, maxNodes, ...style });
    if (view !== wanted) return;
    clearNotices();
    setText("drawing-notice", subject.hasOwnSentences ? subject.parts[part].sentence : "");
    cutShort.hidden = !showDrawing(html, { name: subject.name, address: subjectAddress });
    moreNodes.hidden = cutShort.hidden || maxNodes === MANY_NODES;
    if (!reachAwaitedLemma() && !moreNodes.hidden) return draw(subject, part, MANY_NODES);
  } catch (error) {
    if (view !== wanted) return;
    clearDrawing();
    clearNotices();
    setText("drawing-notice", `There is no drawing: ${messageOf(error)}.`);
    drawAgain.hidden = false;
  }
  panel.ariaBusy = "false";
}

/**
 * @param {string} extension
 * @returns {Promise<void>}
 */
async function save(extension) {
  if (!view) return;
  const saved = view;
  const { subject, part, maxNodes } = saved;
  setText("save-notice", "");
  const format = extension === "png" ? "svg" : extension;
  const isFigure = byId("figure", HTMLInputElement).checked;
  const style = { format, isFigure, hasEveryStep: everyStep.checked };
  try {
    const text = await subject.render({ part, maxNodes, ...style });
    await download(`${subject.name} ${partName(subject.parts[part])}`, extension, text);
  } catch (error) {
    if (view === saved) setText("save-notice", `Nothing was saved: ${messageOf(error)}.`);
  }
}

/** @returns {void} */
export function hideEvidence() {
  view = undefined;
  panel.hidden = true;
  panel.ariaBusy = "false";
  clearDrawing();
  clearNotices();
}

/** @returns {string | undefined} */
function addressOfAnswer() {
  // The answer may be about a file or an earlier text, and a long text leaves only the `#`.
  const isApart = ["source", "stale"].some((id) => byId(id, HTMLElement).textContent !== "");
  return isApart || location.href.endsWith("#") ? undefined : location.hash;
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
  subjectAddress = addressOfAnswer();
  await draw(subject, 0, FEW_NODES);
}

for (const button of byId("downloads", HTMLElement).querySelectorAll("button")) {
  button.addEventListener("click", () => save(button.value));
}
byId("figure", HTMLElement).addEventListener("change", () => setText("save-notice", ""));
everyStep.addEventListener("change", () => view && draw(view.subject, view.part, view.maxNodes));
onClick("draw-again", () => view && draw(view.subject, view.part, view.maxNodes));
onClick("more-nodes", () => view && draw(view.subject, view.part, MANY_NODES));
