// Shows one of the library's HTML drawings inside the page.

import { byId, make } from "./dom.js";
import { payload } from "./payload.js";

/** It keeps the drawing's styles and ids apart from the page's. */
const sheet = byId("drawing", HTMLElement).attachShadow({ mode: "open" });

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
 * A tree wider than the page opens on its root.
 * @returns {void}
 */
function centreRoots() {
  // All are measured before any is moved, so that the page is laid out once.
  const shifts = [...sheet.querySelectorAll(".tree")].map((tree) => {
    const root = (tree.querySelector(".lines") ?? tree).getBoundingClientRect();
    const margin = Math.max(0, (tree.clientWidth - root.width) / 2);
    return { tree, shift: root.left - tree.getBoundingClientRect().left - margin };
  });
  for (const { tree, shift } of shifts) tree.scrollLeft += shift;
}

/** @returns {void} */
export function clearDrawing() {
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
  centreRoots();
  return isCut;
}

sheet.addEventListener("mouseover", markPremises);
sheet.addEventListener("focusin", markPremises);
sheet.addEventListener("click", followLink);
