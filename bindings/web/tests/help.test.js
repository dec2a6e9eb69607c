// Help explains the rules that drawings name.

import assert from "node:assert/strict";
import { test } from "node:test";

import { EXAMPLES } from "../page/examples.js";
import {
  LAPTOP, PHONE, address, follow, pigeons, repositoryFile, verdict, visit,
} from "./support.js";

/** The sections of Help to which the reader of each form of proof turns. */
const SECTIONS = {
  tableau: ["#help-tableau"],
  dual: ["#help-dual"],
  lemmas: ["#help-lemmas", "#help-tableau"],
};

/** Each is decided in every form of proof. */
const PROBLEMS = [
  "p & q, p | r, p <-> q, ~~r |- (q & p) & (r | p) & (q <-> p)",
  "p | q, ~p |- q",
  "p -> q, ~q |- ~p",
  "p <-> q, p |- q",
  "p <-> q |- p = q",
  "p = q |- ((p & r) | (p <-> r)) = ((q & r) | (q <-> r))",
  "p = q -> (p -> r) = (q -> r)",
  "p = q, q = r |- (~p = p) = (~r = r)",
  `${Array.from({ length: 40 }, (_, link) => `p${link + 1} = p${link}`)} |- p0 = p40`,
  "|- true & ~false & (p = p)",
].join("\n");

/** These have the rules that the page's own search seldom or never uses. */
const CERTIFICATES = ["v1/eager", "v2/axioms", "v2/dual", "v2/symmetry"].map((name) =>
  repositoryFile(`tests/fixtures/${name}.cert`),
);
const BY_CASES = `sci-sat-certificates 1
problem "cases"
language primitive
question validity
1 atom "p"
2 not 1
3 or 1 2
goal 3
lemmas
lemma 1
given 1
split 1
or- 3
or- 3 1
not- 2
end
end-of-file 1
`;

/** `def ∨, (¬+) 3` names `def` and `(¬+)`. */
function namesIn(citation) {
  const bare = citation
    .replace(/^axiom .*/, "axiom")
    .replace(/def \S+,/g, "def,")
    .replace(", negated", "")
    .replace(/\(wlog \d+\)/, "(wlog)")
    .replace(/\s\d.*/, "");
  return bare.split(",").flatMap((name) => name.trim() || []);
}

/** The form of the proof that is drawn, and the names of its rules. */
async function drawnRules(page) {
  await verdict(page);
  // A tree that is out of sight has no `innerText`.
  const citations = await page.locator("#drawing :is(.edge > small, .role)").evaluateAll((all) => {
    const spoken = (node) => (node.nodeName === "BR" ? " " : node.textContent);
    return all.map(({ childNodes }) => [...childNodes].map(spoken).join("").replace(/\s+/g, " "));
  });
  const headings = (await page.locator("#drawing h2").allTextContents()).join();
  const form = /Theorem/.test(headings) ? "lemmas" : /dual/.test(headings) ? "dual" : "tableau";
  return { form, names: citations.flatMap(namesIn) };
}

/** What `drawnRules` gives for each item at an address. */
async function rulesAt(page, hash) {
  await follow(page, hash);
  const drawings = [await drawnRules(page)];
  for (const item of (await page.locator("#items input").all()).slice(1)) {
    await item.check();
    drawings.push(await drawnRules(page));
  }
  return drawings;
}

const terms = (page, section) => page.locator(`${section} dfn`).allTextContents();

async function assertExplained(page, drawings) {
  for (const [form, sections] of Object.entries(SECTIONS)) {
    const explained = await terms(page, `:is(${sections})`);
    const missing = namesOf(drawings, [form]).filter((name) => !explained.includes(name));
    assert.deepEqual(missing, [], `Help lacks these for the form ${form}`);
  }
}

function namesOf(drawings, forms) {
  return [...new Set(drawings.flatMap(({ form, names }) => (forms.includes(form) ? names : [])))];
}

test("Help explains each rule of the first proof", async (t) => {
  const page = await visit(t);
  const first = await drawnRules(page);
  await assertExplained(page, [first]);
  for (const name of ["goal", "(F)", "(⊥2)"]) assert.ok(first.names.includes(name), name);
});

test("Help explains exactly the rules that drawings name", async (t) => {
  const page = await visit(t);
  const examples = Object.values(EXAMPLES).flat();
  const hashes = [
    ...examples.map(({ text, settings }) => address(text, settings)),
    ...[...CERTIFICATES, BY_CASES].map((certificate) => address(certificate)),
    address("(p & q) = (q & p)", { logic: "WB", proof: "lemmas" }),
    // These are too large to be drawn whole.
    address(pigeons(3), { proof: "tableau" }),
    address(pigeons(4), { proof: "dual" }),
    ...Object.keys(SECTIONS).map((proof) => address(PROBLEMS, { proof, connectives: "primitive" })),
  ];
  const drawings = [];
  for (const hash of hashes) drawings.push(...(await rulesAt(page, hash)));
  await assertExplained(page, drawings);

  // The converse shows that these drawings leave out no rule.
  const undrawn = [];
  for (const [section] of Object.values(SECTIONS)) {
    const forms = Object.keys(SECTIONS).filter((form) => SECTIONS[form].includes(section));
    const drawn = namesOf(drawings, forms);
    const spare = (await terms(page, section)).filter((term) => !drawn.includes(term));
    undrawn.push(...spare.map((term) => `${section} ${term}`));
  }
  assert.deepEqual(undrawn, []);
});

for (const [device, options] of Object.entries({ phone: PHONE, laptop: LAPTOP })) {
  test(`Help fits a ${device}, and can be closed from its end`, async (t) => {
    const page = await visit(t, "", options);
    await page.click("#show-help");
    assert.equal(await page.$eval("#help", (help) => help.scrollWidth - help.clientWidth), 0);
    await page.locator("#help dd").last().scrollIntoViewIfNeeded();
    const { x, y, width, height } = await page.locator("#help form button").boundingBox();
    await page.mouse.click(x + width / 2, y + height / 2);
    await page.waitForSelector("#help", { state: "hidden" });
  });
}
