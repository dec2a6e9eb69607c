// Marks the premises of the step under the pointer, or of the one that has the focus.
let marked = [];
function mark(/** @type {Event} */ event) {
  for (const element of marked) element.classList.remove("pointed", "cited");
  const step = event.target.closest(".step");
  marked = step ? step.dataset.premises.split(" ").map((id) => document.getElementById(id)).filter(Boolean) : [];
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
  const root = tree.querySelector(".lines").getBoundingClientRect();
  const margin = Math.max(0, (tree.clientWidth - root.width) / 2);
  tree.scrollLeft += root.left - tree.getBoundingClientRect().left - margin;
}

// A tree wider than the paper is shrunk to fit it.
const PAPER_WIDTH = 680;
for (const [moment, fits] of [["beforeprint", true], ["afterprint", false]]) {
  addEventListener(moment, () => {
    for (const tree of document.querySelectorAll(".tree > .branch")) {
      tree.style.zoom = fits ? Math.min(1, PAPER_WIDTH / tree.offsetWidth) : 1;
    }
  });
}
