// Shows one of the library's HTML drawings inside the page.

import { byId, make } from "./dom.js";
import { foldInPlace } from "./folding.js";
import { linkLemmas } from "./lemmas.js";
import { payload } from "./payload.js";

/** How far a tree may shrink. */
const SMALLEST = 0.75;

/** It keeps the drawing's styles and ids apart from the page's. */
const sheet = byId("drawing", HTMLElement).attachShadow({ mode: "open" });
const trees = new ResizeObserver((entries) => entries.forEach(fitTree));
/** @type {WeakMap<Element, number>} The width that each tree was fitted to. */
const fittedRooms = new WeakMap();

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
 * Takes back the room that a shrunk tree does not fill.
 * @param {HTMLElement} tree
 * @returns {void}
 */
function trimTree(tree) {
  const spare = 1 - Number(tree.style.scale || 1);
  const { offsetWidth, offsetHeight } = tree;
  tree.style.marginRight = spare > 0 ? `${-spare * offsetWidth}px` : "";
  tree.style.marginBottom = `${-spare * offsetHeight}px`;
}

/**
 * A tree wider than the page is shrunk, and if that is not enough it opens on its root.
 * @param {ResizeObserverEntry} entry
 * @returns {void}
 */
function fitTree({ target: tree, contentRect: { width } }) {
  const frame = tree.parentElement;
  if (!(tree instanceof HTMLElement) || !frame || width === 0) return;
  const room = frame.clientWidth;
  // A new scale after a fold would move the branch from under the pointer.
  if (fittedRooms.get(tree) === room) return;
  const isNew = !fittedRooms.has(tree);
  fittedRooms.set(tree, room);
  const scale = Math.min(1, Math.max(SMALLEST, (room - 1) / width));
  frame.removeAttribute("style");
  tree.style.marginLeft = "";
  // Unlike smaller type, this needs no second layout of the tree.
  tree.style.scale = String(scale);
  tree.classList.toggle("shrunk", scale < 1);
  trimTree(tree);
  if (!isNew || scale > SMALLEST) return;
  const root = (tree.querySelector(".lines") ?? tree).getBoundingClientRect();
  const left = root.left - frame.getBoundingClientRect().left;
  frame.scrollLeft = left - Math.max(0, (room - root.width) / 2);
}

/**
 * Each tree is fitted when it is first laid out, and again when its frame's width changes.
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
 * @param {{ name: string, address?: string }} problem
 * @returns {boolean} Whether the drawing stops at a limit that more nodes would raise.
 */
export function showDrawing(html, { name, address }) {
  const drawn = new DOMParser().parseFromString(html, "text/html");
  // The page has its own title, and this module does the work of the script.
  for (const element of drawn.querySelectorAll("h1, script")) element.remove();
  const isCut = [...drawn.querySelectorAll("p")].some((paragraph) =>
    paragraph.textContent.startsWith("The drawing stops at the limit"),
  );
  const styles = [...drawn.head.querySelectorAll("style"), make("style", {}, payload.drawingStyle)];
  sheet.replaceChildren(...styles, ...drawn.body.children);
  linkLemmas({ root: sheet, name, address });
  deferLowerTrees();
  watchTrees();
  return isCut;
}

sheet.addEventListener("mouseover", markPremises);
sheet.addEventListener("focusin", markPremises);
sheet.addEventListener("click", (event) => foldInPlace(event, trimTree));
addEventListener("resize", watchTrees);
