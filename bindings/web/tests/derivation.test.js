// Derivations on the page.

import assert from "node:assert/strict";
import { test } from "node:test";

import { address, follow, verdict, visit } from "./support.js";

test("beyond bare SCI a proof is a derivation, unless another form is chosen", async (t) => {
  const page = await visit(t, address("[]p -> [][]p", { logic: "WT" }));
  assert.equal(await verdict(page), "valid");
  assert.match(await page.textContent("#sentence"), /derivation of 4 lines/);
  const rows = page.locator("#drawing .derivation tr");
  await rows.nth(1).hover();
  assert.match(await page.locator("#drawing .cited").textContent(), /^1\.□psuppose$/);
  await follow(page, address("[]p -> [][]p", { logic: "WT", proof: "lemmas" }));
  await verdict(page);
  assert.equal(await rows.count(), 0);
});

test("Help explains each reason of a derivation", async (t) => {
  const page = await visit(t);
  const terms = await page.locator("#help-derivation dfn").allTextContents();
  const texts = [
    "logic WT\n<>[]<>[]p <-> <>[]p",
    "logic WT\n(p = q) = (q = p)",
    "logic WB\n~p = ~q |- p = q",
    "p = q, p |- q",
    "axiom ~~a = a\np = q |- ~~p = q",
  ];
  for (const text of texts) {
    await follow(page, address(text, { proof: "derivation" }));
    await verdict(page);
    const reasons = await page.locator("#drawing .derivation td:last-child").allTextContents();
    assert.ok(reasons.length > 0, text);
    for (const reason of reasons) {
      assert.ok(terms.includes(reason.replace(/,.*| \d+$/, "")), reason);
    }
  }
});
