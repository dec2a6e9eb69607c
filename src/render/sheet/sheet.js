// A tree in a column is shrunk to that column, and a wider one is printed in parts. It is measured
// in the size of its type, since that differs between the screen and the paper.
addEventListener("beforeprint", () => {
  const COLUMN_EMS = 29;
  for (const tree of document.querySelectorAll(".narrow .tree")) {
    const branch = tree.firstElementChild;
    if (!(tree instanceof HTMLElement && branch instanceof HTMLElement)) continue;
    const ems = branch.offsetWidth / parseFloat(getComputedStyle(branch).fontSize);
    tree.style.zoom = String(Math.min(1, COLUMN_EMS / ems));
  }
});
addEventListener("afterprint", () => {
  for (const tree of document.querySelectorAll(".tree")) tree.removeAttribute("style");
});
