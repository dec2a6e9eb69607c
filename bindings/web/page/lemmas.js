// Links between lemmas. The address holds the problem, so a reader's place in the proof goes into
// the state of the history, and to a new tab as a query.

import { make } from "./dom.js";

/**
 * @typedef {object} ProofPlace
 * @property {string} name Of the problem.
 * @property {string} [address] Of its question, with the `#`.
 * @property {number} lemma
 * @property {number} [top] Of the lemma's heading, in the window.
 * @property {number} [link] Which of the lemma's links was followed.
 */

/**
 * @typedef {object} LinkedProof
 * @property {ShadowRoot} root
 * @property {string} name
 * @property {string} [address] None, if no address asks the question that it answers.
 */

const LEMMA_ID = "p1-lemma";
const LEMMA_HEADING = `h2[id^="${LEMMA_ID}"]`;

/** @type {LinkedProof | undefined} */
let linkedProof;
/** @type {ProofPlace | undefined} Where to go once its proof is drawn. */
let awaitedPlace = placeInQuery() ?? history.state?.place;

/**
 * Takes the query out of the address, where it would outlast its problem.
 * @returns {ProofPlace | undefined}
 */
function placeInQuery() {
  const url = new URL(location.href);
  const [lemma, name] = [Number(url.searchParams.get("lemma")), url.searchParams.get("of")];
  if (!lemma || name === null) return undefined;
  const place = { name, address: url.hash, lemma };
  url.searchParams.delete("lemma");
  url.searchParams.delete("of");
  history.replaceState({ ...history.state, place }, "", url);
  return place;
}

/**
 * @param {ProofPlace | undefined} place
 * @returns {place is ProofPlace}
 */
function isInLinkedProof(place) {
  return !!place && place.name === linkedProof?.name && place.address === linkedProof.address;
}

/**
 * @param {Element} heading
 * @returns {HTMLElement[]}
 */
function linksUnder(heading) {
  const links = [];
  let block = heading.nextElementSibling;
  for (; block && !block.matches(LEMMA_HEADING); block = block.nextElementSibling) {
    links.push(...block.querySelectorAll("a, button"));
  }
  return links.filter((link) => link instanceof HTMLElement);
}

/**
 * @param {HTMLElement} link
 * @returns {Element | undefined} That of the lemma in whose proof it stands.
 */
function headingAbove(link) {
  const headings = [...(linkedProof?.root.querySelectorAll(LEMMA_HEADING) ?? [])];
  return headings.find((heading) => linksUnder(heading).includes(link));
}

/**
 * @param {ProofPlace} place
 * @returns {boolean} Whether its lemma is drawn.
 */
function goToPlace({ lemma, top = 8, link }) {
  const heading = linkedProof?.root.getElementById(LEMMA_ID + lemma);
  if (!heading) return false;
  // Trees that were laid out later would push the lemma away.
  for (const frame of linkedProof?.root.querySelectorAll(".tree") ?? []) {
    frame.classList.add("laid-out");
  }
  heading.tabIndex = -1;
  (linksUnder(heading)[link ?? -1] ?? heading).focus({ preventScroll: true });
  scrollBy(0, heading.getBoundingClientRect().top - top);
  return true;
}

/**
 * @param {MouseEvent} event
 * @param {HTMLElement} link
 * @param {number} lemma
 * @returns {void}
 */
function followLemmaLink(event, link, lemma) {
  const opensTab = event.ctrlKey || event.metaKey || event.shiftKey;
  const heading = headingAbove(link);
  if (!linkedProof || !heading || (opensTab && link.hasAttribute("href"))) return;
  event.preventDefault();
  const { name, address } = linkedProof;
  const from = {
    name,
    address,
    lemma: Number(heading.id.slice(LEMMA_ID.length)),
    top: heading.getBoundingClientRect().top,
    link: linksUnder(heading).indexOf(link),
  };
  const place = { name, address, lemma };
  try {
    // The browser would restore an offset from before the trees above were laid out.
    history.scrollRestoration = "manual";
    history.replaceState({ ...history.state, place: from }, "");
    history.pushState({ ...history.state, place }, "");
  } catch {
    // Some browsers ration these calls. The link works without them.
  }
  goToPlace(place);
}

/**
 * Makes the links of a new drawing work in the page.
 * @param {LinkedProof} proof
 * @returns {void}
 */
export function linkLemmas(proof) {
  linkedProof = proof;
  for (const anchor of proof.root.querySelectorAll("a")) {
    const lemma = Number(anchor.getAttribute("href")?.slice(`#${LEMMA_ID}`.length));
    const query = new URLSearchParams({ lemma: String(lemma), of: proof.name });
    /** @type {HTMLElement} */
    const link =
      proof.address === undefined
        ? make("button", { type: "button" }, ...anchor.childNodes)
        : make("a", { href: `?${query}${proof.address}` }, ...anchor.childNodes);
    link.addEventListener("click", (event) => followLemmaLink(event, link, lemma));
    anchor.replaceWith(link);
  }
}

/**
 * Goes to the lemma that a new tab, a reload or the history has asked for, if it is in this proof.
 * @returns {boolean} False if the drawing stops short of it.
 */
export function reachAwaitedLemma() {
  if (!isInLinkedProof(awaitedPlace)) return true;
  if (!goToPlace(awaitedPlace)) return false;
  awaitedPlace = undefined;
  return true;
}

addEventListener("popstate", () => {
  const place = history.state?.place;
  if (isInLinkedProof(place)) goToPlace(place);
});
// The question is then decided and drawn again.
addEventListener("hashchange", () => (awaitedPlace = history.state?.place));
