// Brings the verdict into sight. On a narrow screen the answer is below the question.

import { byId } from "./dom.js";

/** Pixels of the verdict and of what follows it that should be seen. */
const SEEN = 120;
const GESTURES = ["wheel", "touchmove", "keydown", "pointerdown"];

/** @returns {void} */
function scrollToVerdict() {
  const summary = byId("summary", HTMLElement);
  const isSeen = () => {
    const { top } = summary.getBoundingClientRect();
    return top >= 0 && top <= innerHeight - SEEN;
  };
  if (!isSeen()) byId("answer", HTMLElement).scrollIntoView({ block: "start" });
  if (!isSeen()) summary.scrollIntoView({ block: "center" });
}

/**
 * Scrolls now, and again when the page has grown, unless the reader has moved by then.
 * @param {Promise<unknown>} growth
 * @returns {Promise<void>}
 */
export async function revealAnswer(growth) {
  scrollToVerdict();
  const waiting = new AbortController();
  for (const type of GESTURES) {
    // A listener for the way down does not hear the key that asked for this answer.
    const options = { signal: waiting.signal, passive: true, capture: true };
    addEventListener(type, () => waiting.abort(), options);
  }
  await growth;
  const isAtLemma = byId("drawing", HTMLElement).shadowRoot?.activeElement;
  if (!waiting.signal.aborted && !isAtLemma) scrollToVerdict();
  waiting.abort();
}
