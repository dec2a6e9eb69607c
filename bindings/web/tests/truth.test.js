// What the page shows is true of the question beside it, and can be seen.

import assert from "node:assert/strict";
import { test } from "node:test";

import {
  LAPTOP,
  PHONE,
  address,
  command,
  decide,
  downloaded,
  pick,
  shows,
  verdict,
  visit,
} from "./support.js";

function certificate(text, ...flags) {
  const output = command(["prove", "-q", "-e", text, "--cert", "/dev/stdout", ...flags]);
  return output.slice(output.indexOf("sci-sat-certificates"));
}

function isInSight(page, selector) {
  return page.locator(selector).evaluate((element) => {
    const { left, top, bottom } = element.getBoundingClientRect();
    const isUncovered = element.contains(document.elementFromPoint(left + 2, top + 4));
    return top >= 0 && bottom <= innerHeight && isUncovered;
  });
}

test("a lesson is shown only while its own question is asked", async (t) => {
  const page = await visit(t);
  await page.selectOption("#examples", "WT is not S5");
  await shows(page, "#lesson", "axiom 5 fails");
  await page.selectOption("#logic", "WH");
  assert.equal(await verdict(page), "valid");
  assert.equal(await page.textContent("#lesson"), "");
  await page.selectOption("#logic", "WT");
  await shows(page, "#lesson", "axiom 5 fails");
  await page.fill("#problem", "p");
  assert.equal(await page.textContent("#lesson"), "");
});

test("an opened certificate takes the field, and the link is to it", async (t) => {
  const page = await visit(t, address("p = p"));
  await decide(page, "mine");
  const text = certificate("p = q |- q = p");
  await pick(page, "proof.cert", text);
  await shows(page, "#source", "proof.cert");
  assert.equal(await page.inputValue("#problem"), text);
  assert.ok(await page.isDisabled("#logic"));
  const second = await visit(t, await page.evaluate(() => location.hash));
  assert.equal(await verdict(second), "valid");
  await shows(second, "#source", "Certificate");

  await pick(page, "long.cert", text + "\n".repeat(300_000));
  await shows(page, "#source", "long.cert");
  assert.equal(await page.inputValue("#problem"), "");
  await page.click("#share");
  await shows(page, "#notice", "A link cannot hold this file");
  await page.click("#restore");
  assert.equal(await page.inputValue("#problem"), "mine");
  assert.ok(await page.isEnabled("#logic"));
});

test("a standing reopens as itself", async (t) => {
  const page = await visit(t, address("axiom ~~a = a", { task: "independence" }));
  assert.equal(await verdict(page), "independent");
  const sentence = await page.textContent("#sentence");
  const { bytes } = await downloaded(page, () => page.click("#downloads [value=cert]"));
  const picture = await downloaded(page, () => page.click("#downloads [value=svg]"));
  assert.match(picture.text, /: independent</);
  await pick(page, "saved.cert", bytes);
  await shows(page, "#source", "saved.cert");
  assert.equal(await verdict(page), "independent");
  assert.equal(await page.getAttribute("#verdict", "data-tone"), "good");
  // Only the search knows that no model is smaller.
  assert.equal(await page.textContent("#sentence"), sentence.replace(", the fewest possible", ""));
});

test("a rejection leads to its line", async (t) => {
  const page = await visit(t);
  await pick(page, "bad.cert", certificate("p -> p").replace("implies-", "implies+"));
  await shows(page, "#verdict", "rejected");
  await page.click("#sentence button");
  const selected = await page
    .locator("#problem")
    .evaluate((field) => field.value.slice(field.selectionStart, field.selectionEnd));
  assert.match(selected, /^1 0 implies\+ .*$/);
});

test("hints name the page's controls", async (t) => {
  const page = await visit(t, address("p, q"));
  await shows(page, "#remarks", "the question “Is it satisfiable?”");
  await decide(page, "axiom ~~a = a");
  await shows(page, "#remarks", "the question “Independence”");
  await decide(page, "(p & q) = ~(p -> ~q)");
  await shows(page, "#notes", "“Primitive” under “Connectives”");
});

test("messages go when the text is mended", async (t) => {
  const page = await visit(t, address("p ->"));
  await shows(page, "#meaning", "needs mending");
  await pick(page, "a.smt2", "(check-sat)");
  await shows(page, "#alert", "cannot be opened");
  await page.fill("#problem", "p -> p");
  await shows(page, "#meaning", "Press Decide");
  for (const id of ["#alert", "#sentence", "#stale"]) assert.equal(await page.textContent(id), "");
});

for (const [name, screen] of Object.entries({ phone: PHONE, laptop: LAPTOP })) {
  test(`the verdict and the status line are in sight on a ${name}`, async (t) => {
    const page = await visit(t, address("p = q,\n".repeat(9) + "q |- p"), screen);
    await verdict(page);
    assert.ok(await isInSight(page, "#verdict"));
    await page.selectOption("#examples", "The weakest logic for each law");
    await verdict(page);
    assert.ok(await isInSight(page, "#verdict"));
    await page.evaluate(() => scrollTo(0, 0));
    await page.locator("#share").evaluate((button) => button.click());
    await shows(page, "#notice", "link");
    assert.ok(await isInSight(page, "#notice"));
  });
}
