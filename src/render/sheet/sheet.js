// A tree in a column is shrunk to that column. The page's own script then fits the wide ones.
addEventListener("beforeprint", () => {
  /** The width of a printed column, in the size of its type. */
  const COLUMN_EMS = 29;
  for (const tree of document.querySelectorAll(".narrow .tree")) {
    const branch = tree.firstElementChild;
    if (!(tree instanceof HTMLElement && branch instanceof HTMLElement)) continue;
    const ems = branch.offsetWidth / parseFloat(getComputedStyle(branch).fontSize);
    tree.style.fontSize = `${Math.min(1, COLUMN_EMS / ems)}em`;
  }
});
addEventListener("afterprint", () => {
  for (const tree of document.querySelectorAll(".narrow .tree")) tree.removeAttribute("style");
});
