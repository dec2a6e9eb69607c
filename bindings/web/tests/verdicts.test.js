// The page answers as the command does.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";

import { EXAMPLES } from "../page/examples.js";
import { ROOT } from "../tools/browser.js";
import { address, command, follow, repositoryFile, verdict, visit, words } from "./support.js";

function commandWords(text, { task = "prove", ...settings } = {}) {
  const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]);
  return command([task, "-", "--quiet", ...flags], text).split("\n");
}

async function compare(page, text, settings) {
  const expected = commandWords(text, settings);
  await follow(page, address(text, settings));
  assert.deepEqual(await words(page), expected, JSON.stringify({ text, settings }));
  assert.equal(await verdict(page), expected[0]);
}

const files = readdirSync(new URL("examples", ROOT)).filter((name) => name.endsWith(".sci"));
assert.ok(files.length >= 6);

test("every example file, proved and solved", async (t) => {
  const page = await visit(t);
  for (const name of files) {
    for (const task of ["prove", "solve"]) {
      await compare(page, repositoryFile(`examples/${name}`), { task });
    }
  }
});

test("every logic, language, task and form of proof", async (t) => {
  const page = await visit(t);
  const text = ["logics", "paper"].map((name) => repositoryFile(`examples/${name}.sci`)).join("");
  for (const logic of ["SCI", "WB", "WT", "WH", "WF"]) await compare(page, text, { logic });
  await compare(page, text, { task: "classify" });
  for (const connectives of ["defined", "primitive"]) {
    await compare(page, `(p & q) = ~(p -> ~q)\n${text}`, { connectives });
  }
  const forms = { tableau: /closed tableau/, dual: /closed dual tableau/, lemmas: /by \d+ lemma/ };
  for (const [proof, sentence] of Object.entries(forms)) {
    await compare(page, text, { proof });
    assert.match(await page.textContent("#sentence"), sentence);
  }
  await compare(page, repositoryFile("examples/independent.sci"), { task: "independence" });
});

test("every example of the menu, with its lesson and a drawing", async (t) => {
  const page = await visit(t);
  for (const { title, text, lesson, settings } of Object.values(EXAMPLES).flat().reverse()) {
    await page.selectOption("#examples", title);
    assert.deepEqual(await words(page), commandWords(text, settings), title);
    assert.equal(await page.textContent("#lesson"), lesson);
    assert.ok(await page.locator("#drawing :is(.tree, table)").count(), title);
  }
});

test("the sentence is the command's, and the model is least", async (t) => {
  const page = await visit(t, address("twice: ~~p = p"));
  assert.equal(await verdict(page), "invalid");
  const [line] = command(["prove", "-e", "twice: ~~p = p"]).split("\n");
  assert.match(line, /3 elements, the fewest possible/);
  assert.equal(await page.textContent("#sentence"), line);
});

test("choosing an item shows its verdict, and classifying gives both sides", async (t) => {
  const page = await visit(t, address("a: p = p\nb: ~~p = p", { task: "classify" }));
  assert.equal(await verdict(page), "SCI");
  await page.getByRole("radio", { name: /^2\. ?b/ }).check();
  assert.equal(await verdict(page), "WB");
  assert.equal(await page.locator("#drawing .derivation tr").count(), 1);
  await page.getByLabel("The countermodel in SCI").check();
  await page.locator("#drawing h2", { hasText: "Countermodel" }).waitFor();
});

test("a long file is decided in batches", async (t) => {
  const page = await visit(t, address(`${"p = p\n".repeat(500)}p\nq`));
  await verdict(page);
  assert.equal(await page.textContent("#tally"), "The first 500 of 502 problems: 500 valid");
  await page.click("#more-items");
  await verdict(page);
  assert.equal(await page.textContent("#tally"), "502 problems: 2 invalid, 500 valid");
});

test("what has no meaning is explained", async (t) => {
  const page = await visit(t, address("p = p", { logic: "WT", proof: "dual" }));
  assert.equal(await verdict(page), "unknown");
  assert.match(await page.textContent("#sentence"), /only the rules of SCI/);
  await page.selectOption("#logic", "WB");
  assert.equal(await verdict(page), "valid");
  await page.selectOption("#task", "independence");
  assert.equal(await verdict(page), "");
  assert.match(await page.textContent("#sentence"), /no axiom/);
});

test("a verdict that may not answer what was meant has a note, until the next one", async (t) => {
  const page = await visit(t);
  const cases = [
    ["[]p -> [][]p", {}, /bare SCI.*valid is WT \(S4\): use “WT” under “Logic”/],
    ["axiom []<>a -> <>[]a\n[]([]<>p -> <>[]p)", { logic: "WT" }, /fails at another/],
    ["(p & q) = ~(p -> ~q)", {}, /“Primitive” under “Connectives” this is invalid/],
    ["[]p -> [][]p", { logic: "WT" }, /^$/],
  ];
  for (const [text, settings, note] of cases) {
    await follow(page, address(text, settings));
    await verdict(page);
    assert.match(await page.textContent("#notes"), note);
  }
});

test("a long proof and an ignored logic get the command's notes", async (t) => {
  const page = await visit(t, address("p = q, q = r |- ~p = ~r"));
  assert.equal(await verdict(page), "valid");
  const notes = await page.textContent("#notes");
  const [, nodes] = notes.match(/“Dual tableau” under “Form of proof” gives one of (\d+) nodes/);
  await follow(page, address("p = q, q = r |- ~p = ~r", { proof: "dual" }));
  await verdict(page);
  assert.match(await page.textContent("#sentence"), new RegExp(`${nodes} nodes`));
  assert.equal(await page.textContent("#notes"), "");
  await follow(page, address("logic WT\np = p", { task: "classify" }));
  assert.equal(await verdict(page), "SCI");
  assert.match(await page.textContent("#notes"), /classify tries every logic/);
});

test("problems that share their assumptions, in any order", async (t) => {
  const page = await visit(t);
  const links = Array.from({ length: 60 }, (_, index) => `assume p${index} = p${index + 1}\n`);
  await compare(page, `${links.join("")}a: ~p0 = ~p60\nb: p0 = q\nc: p60 -> p0\nd: q`);
  for (const [item, sentence] of [[2, /^c: valid/], [1, /^b: invalid/], [0, /^a: valid/]]) {
    await page.locator("#items .word").nth(item).click();
    await verdict(page);
    assert.match(await page.textContent("#sentence"), sentence);
  }
});
