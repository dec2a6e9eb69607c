/** @type {Element[]} */
let marked = [];

/**
 * Marks the premises of the step under the pointer, or of the one that has the focus.
 * @param {Event} event
 * @returns {void}
 */
function mark({ target }) {
  for (const element of marked) element.classList.remove("pointed", "cited");
  const step = target instanceof Element ? target.closest(".step") : null;
  const ids = step?.getAttribute("data-premises")?.split(" ") ?? [];
  marked = ids.flatMap((id) => document.getElementById(id) ?? []);
  for (const premise of marked) premise.classList.add("cited");
  if (step) {
    step.classList.add("pointed");
    marked.push(step);
  }
}
document.body.addEventListener("mouseover", mark);
document.body.addEventListener("focusin", mark);

// A tree wider than the window opens on its root, or on the start of a root that is wider too.
for (const tree of document.querySelectorAll(".tree")) {
  const root = (tree.querySelector(".lines") ?? tree).getBoundingClientRect();
  const margin = Math.max(0, (tree.clientWidth - root.width) / 2);
  tree.scrollLeft += root.left - tree.getBoundingClientRect().left - margin;
}
