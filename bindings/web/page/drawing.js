// Shows one of the library's HTML drawings inside the page.

import { byId, make } from "./dom.js";
import { payload } from "./payload.js";

/** How far a tree may shrink. */
const SMALLEST = 0.75;

/** It keeps the drawing's styles and ids apart from the page's. */
const sheet = byId("drawing", HTMLElement).attachShadow({ mode: "open" });
const trees = new ResizeObserver((entries) => entries.forEach(fitTree));

/**
 * Marks the premises of the step under the pointer, or of the one that has the focus.
 * @param {Event} event
 * @returns {void}
 */
function markPremises({ target }) {
  for (const element of sheet.querySelectorAll(".pointed, .cited")) {
    element.classList.remove("pointed", "cited");
  }
  const step = target instanceof Element ? target.closest(".step") : null;
  step?.classList.add("pointed");
  const premises = step?.getAttribute("data-premises")?.split(" ") ?? [];
  premises.forEach((id) => sheet.getElementById(id)?.classList.add("cited"));
}

/**
 * A link to a lemma must not change the address, which holds the problem.
 * @param {Event} event
 * @returns {void}
 */
function followLink(event) {
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  if (!link) return;
  event.preventDefault();
  const heading = sheet.getElementById(link.hash.slice(1));
  heading?.setAttribute("tabindex", "-1");
  heading?.focus();
}

/**
 * A tree wider than the page is shrunk, and if that is not enough it opens on its root.
 * @param {ResizeObserverEntry} entry
 * @returns {void}
 */
function fitTree({ target: tree, contentRect: { width, height } }) {
  const frame = tree.parentElement;
  if (!(tree instanceof HTMLElement) || !frame || width === 0) return;
  const room = frame.clientWidth;
  const scale = Math.min(1, Math.max(SMALLEST, (room - 1) / width));
  const isNew = tree.style.scale === "";
  // Unlike smaller type, this needs no second layout of the tree.
  tree.style.scale = String(scale);
  tree.style.margin = scale < 1 ? `0 ${(scale - 1) * width}px ${(scale - 1) * height}px 0` : "";
  if (!isNew || scale > SMALLEST) return;
  const root = (tree.querySelector(".lines") ?? tree).getBoundingClientRect();
  const left = root.left - frame.getBoundingClientRect().left;
  frame.scrollLeft = left - Math.max(0, (room - root.width) / 2);
}

/**
 * Each tree is fitted when it is first laid out, and again when a branch of it is folded.
 * @returns {void}
 */
function watchTrees() {
  trees.disconnect();
  for (const tree of sheet.querySelectorAll(".tree > .branch")) trees.observe(tree);
}

/**
 * Lets what is in the window be painted before the trees below it are laid out.
 * @returns {void}
 */
function deferLowerTrees() {
  const frames = [...sheet.querySelectorAll(".tree")];
  for (const frame of frames) frame.classList.add("deferred");
  const seen = frames.filter((frame) => frame.getBoundingClientRect().top < innerHeight);
  /** @type {(frame: Element) => void} */
  const reveal = (frame) => frame.classList.remove("deferred");
  seen.forEach(reveal);
  requestAnimationFrame(() => setTimeout(() => frames.forEach(reveal)));
}

/** @returns {void} */
export function clearDrawing() {
  trees.disconnect();
  sheet.replaceChildren();
}

/**
 * @param {string} html A document from the library, which escapes all that a person wrote.
 * @returns {boolean} Whether the drawing stops at its limit.
 */
export function showDrawing(html) {
  const drawn = new DOMParser().parseFromString(html, "text/html");
  // The page has its own title, and this module does the work of the script.
  for (const element of drawn.querySelectorAll("h1, script")) element.remove();
  const isCut = [...drawn.querySelectorAll("p")].some((paragraph) =>
    paragraph.textContent.startsWith("The drawing stops at the limit"),
  );
  const styles = [...drawn.head.querySelectorAll("style"), make("style", {}, payload.drawingStyle)];
  sheet.replaceChildren(...styles, ...drawn.body.children);
  deferLowerTrees();
  watchTrees();
  return isCut;
}

sheet.addEventListener("mouseover", markPremises);
sheet.addEventListener("focusin", markPremises);
sheet.addEventListener("click", followLink);
addEventListener("resize", watchTrees);
