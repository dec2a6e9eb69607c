// A file of many problems: the order of work, the filter, and what is saved and printed.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

import {
  LAPTOP,
  PHONE,
  address,
  command,
  decide,
  downloaded,
  follow,
  pick,
  pigeons,
  repositoryFile,
  shows,
  styleForPrint,
  verdict,
  visit,
  words,
} from "./support.js";

const ENDLESS = pigeons(14);
const LONG_NAME = "the_law_of_double_negation_as_an_identity_from_the_second_week_of_the_course";
const COURSE = `one: p = p\ntwo: ~~p = p\nlogic WB\n${LONG_NAME}: ~~p = p\nfour: p = q`;

async function saved(page, selector) {
  if (await page.isHidden("#list-outputs")) await page.click("#show-outputs");
  return (await downloaded(page, () => page.click(selector))).text;
}

function shownNames(page) {
  return page.locator("#items label:not([hidden]) .name").allTextContents();
}

test("easy problems are decided wherever the hard ones stand", async (t) => {
  const page = await visit(t);
  const easy = "p = p\n".repeat(100);
  await pick(page, "a.sci", ["a", "b", "c"].map((name) => `${name}: ${ENDLESS}\n${easy}`).join(""));
  await shows(page, "#tally", "300 valid");
  await shows(page, "#list-running", /^Running: a, b$/);
  await shows(page, "#list-running", /^Running: a, c$/);
  await page.click("#stop");
  assert.equal(await verdict(page), "unknown");
  assert.equal(await page.textContent("#tally"), "303 problems: 3 unknown, 300 valid");
  assert.equal(await page.textContent("#list-running"), "");
});

test("Stop leaves untried problems untried, and the work can go on", async (t) => {
  // No turn ends, so the third problem waits.
  const script = () => {
    globalThis.realInterval = setInterval;
    globalThis.setInterval = () => 0;
  };
  const page = await visit(t, address(`a: ${ENDLESS}\nb: ${ENDLESS}\nc: p = p`), { script });
  await shows(page, "#tally", "2 running, 1 waiting");
  await page.click("#stop");
  assert.deepEqual(await words(page), ["unknown", "unknown", "not tried"]);
  assert.equal(await page.textContent("#resume"), "Go on with 3 undecided problems");
  await page.evaluate(() => void (globalThis.setInterval = globalThis.realInterval.bind(window)));
  await page.click("#resume");
  await shows(page, "#tally", "2 running, 1 valid");
  assert.ok(await page.isHidden("#resume"));
  await page.click("#stop");
  assert.deepEqual(await words(page), ["unknown", "unknown", "valid"]);

  assert.match(await saved(page, "#save-certificates"), /end-of-file 1\n$/);
  await shows(page, "#list-notice", "leaves out 2 problems with no verdict");
  await page.selectOption("#list-filter", "unknown");
  assert.equal(await page.textContent("#list-notice"), "");
  await page.click("#save-certificates");
  await shows(page, "#list-notice", "none of these problems has a verdict");
});

test("Stop does not scroll", async (t) => {
  const page = await visit(t, address(`${ENDLESS}\n${ENDLESS}`), PHONE);
  await shows(page, "#tally", "2 running");
  await page.focus("#stop");
  const scrolled = await page.evaluate(() => {
    document.body.style.paddingBottom = "2000px";
    document.getElementById("summary").scrollIntoView();
    return scrollY;
  });
  await page.keyboard.press("Enter");
  assert.equal(await verdict(page), "unknown");
  assert.ok(Math.abs((await page.evaluate(() => scrollY)) - scrolled) < 100);
});

test("the list shows logics and whole names, and is filtered", async (t) => {
  const page = await visit(t, address(COURSE), PHONE);
  assert.deepEqual(await words(page), ["valid", "invalid", "valid", "invalid"]);
  const logics = await page.locator("#items .logic").allTextContents();
  assert.deepEqual(logics, ["SCI", "SCI", "WB", "WB"]);
  const isCut = (all) => all.some((element) => element.scrollWidth > element.clientWidth);
  assert.equal(await page.locator("#items, #items .name").evaluateAll(isCut), false);
  await page.selectOption("#list-filter", "valid");
  assert.deepEqual(await shownNames(page), ["one", LONG_NAME]);
  await page.selectOption("#list-filter", "");
  assert.equal((await shownNames(page)).length, 4);
});

test("the verdicts that are shown are saved as CSV", async (t) => {
  const page = await visit(t, address(COURSE));
  await verdict(page);
  await page.selectOption("#list-filter", "invalid");
  const lines = (await saved(page, "#save-verdicts")).split("\r\n");
  assert.equal(lines.length, 4);
  assert.equal(lines[0], "\ufeffnumber,name,logic,statement,verdict,details");
  assert.match(lines[1], /^2,"two","SCI","¬¬p ≡ p","invalid","two: invalid.*"$/);
  assert.match(lines[2], /^4,"four","WB","p ≡ q","invalid",/);
});

test("one file of certificates passes the command, and is opened again", async (t) => {
  const page = await visit(t, address(COURSE));
  const before = await words(page);
  const file = await saved(page, "#save-certificates");
  const checked = command(["check", "--json", "-"], file).split("\n");
  assert.deepEqual(checked.map((line) => JSON.parse(line).verdict), before);
  await pick(page, "all.cert", file);
  await shows(page, "#tally", "4 certificates");
  assert.deepEqual(await words(page), before);
  assert.deepEqual(await shownNames(page), ["one", "two", LONG_NAME, "four"]);
});

test("the list is printed whole", async (t) => {
  const script = () => (globalThis.print = () => {});
  const page = await visit(t, address("p = p\n".repeat(100)), { script });
  await verdict(page);
  await page.click("#show-outputs");
  await page.click("#print-list");
  await styleForPrint(page);
  assert.ok(await page.locator("#items .word").last().isVisible());
  assert.ok(await page.$eval("#items", (items) => items.scrollHeight <= items.clientHeight));
  assert.ok(await page.isHidden("#summary"));
});

test("the sheet of questions is the command's, and tells no answer", async (t) => {
  const exercises = repositoryFile("tests/fixtures/exercises.sci");
  const page = await visit(t, address(exercises), LAPTOP);
  await verdict(page);
  await page.selectOption("#list-filter", "valid");
  const html = await saved(page, "#save-questions [value=html]");
  await shows(page, "#list-notice", "The filter does not apply to a sheet.");
  assert.equal(html.match(/\d\. Is this valid in SCI\?/g).length, 8);
  assert.doesNotMatch(html, /valid_|frege|invalid|countermodel|tableau/i);

  const folder = mkdtempSync(join(tmpdir(), "sci-sat-sheet-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "questions.tex");
  command(["prove", "--questions", "-o", path, "-"], exercises);
  assert.equal(await saved(page, "#save-questions [value=tex]"), readFileSync(path, "utf8"));
});

test("the sheet of solutions keeps the numbers, and waits for no hard problem", async (t) => {
  const page = await visit(t, address(`p = p\n${ENDLESS}\nlogic WB\np = q`));
  await shows(page, "#tally", "1 invalid, 1 running, 1 valid");
  const html = await saved(page, "#save-solutions [value=html]");
  // The two of SCI are mixed.
  assert.match(html, /[12]\. Valid in SCI/);
  assert.match(html, /[12]\. Undecided.*3\. Invalid in WB/s);
  await shows(page, "#list-notice", "It shows 1 problem as undecided.");
  await decide(page, "p\nq");
  assert.deepEqual(await words(page), ["invalid", "invalid"]);
  assert.equal(await page.textContent("#list-notice"), "");
});

test("sheets are made of axioms, of classifications and of certificates", async (t) => {
  const page = await visit(t, address("axiom ~~a = a\naxiom a = a", { task: "independence" }));
  const solutions = () => saved(page, "#save-solutions [value=html]");
  assert.deepEqual(await words(page), ["independent", "follows"]);
  assert.match(await solutions(), /1\. [^<]*independent.*2\. [^<]*follows/is);
  await follow(page, address("~~p = p\np = p", { task: "classify" }));
  assert.deepEqual(await words(page), ["WB", "SCI"]);
  assert.match(await solutions(), /1\. [^<]*WB.*2\. [^<]*SCI/s);
  await pick(page, "all.cert", await saved(page, "#save-certificates"));
  await shows(page, "#tally", "3 certificates: 1 invalid, 2 valid");
  assert.match(await solutions(), /1\. Valid in WB.*2\. Invalid in SCI.*3\. Valid in SCI/s);
});

test("a sheet that stops short says so", async (t) => {
  const page = await visit(t, address("p = p\n".repeat(201)));
  await verdict(page);
  assert.doesNotMatch(await saved(page, "#save-solutions [value=html]"), /Undecided/);
  await shows(page, "#list-notice", /It stops at 200 of the 201 problems\.$/);
});
