// Folds the branches of trees, in a saved drawing and on the browser page alike.

/**
 * Scrolls the frame so that the tree moves left by `shift` pixels, and adds the room for that.
 * @param {HTMLElement} frame
 * @param {HTMLElement} tree
 * @param {number} shift
 * @returns {void}
 */
function slide(frame, tree, shift) {
  const left = tree.getBoundingClientRect().left - frame.getBoundingClientRect().left - shift;
  tree.style.marginLeft = `${Math.max(0, left)}px`;
  frame.style.setProperty("--reach", left < 0 ? `calc(100% + ${-left}px)` : "0");
  frame.scrollLeft = Math.max(0, -left);
}

/**
 * Folds or unfolds the branch that was clicked, and keeps it at its place in the window.
 * @param {Event} event
 * @param {(tree: HTMLElement) => void} [onResize] Called before the place is measured again.
 * @returns {void}
 */
export function foldInPlace(event, onResize) {
  if (!(event.target instanceof Element)) return;
  const branch = event.target.closest("a, button, summary")?.parentElement;
  const tree = branch?.closest(".tree > .branch");
  const frame = tree?.parentElement;
  if (!(branch instanceof HTMLDetailsElement && tree instanceof HTMLElement && frame)) return;
  event.preventDefault();
  const place = () => {
    const { left, width, top } = branch.getBoundingClientRect();
    return { middle: left + width / 2, top };
  };
  const before = place();
  const roomBelow = innerHeight - frame.getBoundingClientRect().top;
  branch.open = !branch.open;
  frame.style.minHeight = "";
  onResize?.(tree);
  // A document that has become too short cannot stay scrolled as far as it was.
  if (Math.abs(place().top - before.top) > 1) frame.style.minHeight = `${roomBelow}px`;
  slide(frame, tree, place().middle - before.middle);
  scrollBy(0, place().top - before.top);
}
