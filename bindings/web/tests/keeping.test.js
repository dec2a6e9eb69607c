// Nothing typed is lost.

import assert from "node:assert/strict";
import { test } from "node:test";

import { address, decide, shows, verdict, visit } from "./support.js";

const EXAMPLE = "The Fregean axiom fails";

async function holds(page, text) {
  await page.waitForFunction((it) => document.querySelector("#problem").value === it, text);
}

test("the logic survives a reload while Classify disables it", async (t) => {
  const page = await visit(t, address("[]p -> [][]p"));
  await page.selectOption("#logic", "WT");
  await page.selectOption("#task", "classify");
  await page.reload();
  assert.equal(await verdict(page), "WT");
  await page.selectOption("#task", "prove");
  assert.equal(await verdict(page), "valid");
  assert.equal(await page.inputValue("#logic"), "WT");
});

test("Back after an example finds the text that was never decided", async (t) => {
  const page = await visit(t, address("p = p"));
  for (const [text, hasPause] of [["q -> q", true], ["r -> r", false]]) {
    await page.fill("#problem", text);
    if (hasPause) await page.waitForFunction(() => location.hash.includes("q%20"));
    await page.selectOption("#examples", EXAMPLE);
    assert.equal(await verdict(page), "invalid");
    await page.evaluate(() => history.back());
    await holds(page, text);
    assert.ok(await page.isHidden("#restore"));
  }
});

test("undo after an example gives back the text before, and glues nothing", async (t) => {
  const page = await visit(t, address(""));
  await page.locator("#problem").pressSequentially("p = q");
  await page.keyboard.press("Backspace");
  await page.selectOption("#examples", EXAMPLE);
  await page.focus("#problem");
  for (const keys of ["Control+z", "Control+z", "Control+Shift+z"]) {
    await page.keyboard.press(keys);
    assert.equal(await page.inputValue("#problem"), "p = ");
  }
  await page.keyboard.press("End");
  await page.keyboard.type("r");
  await page.keyboard.press("Control+z");
  assert.equal(await page.inputValue("#problem"), "p = ");
});

test("a text too long for the address is kept through Back and a reload", async (t) => {
  const long = (atom) => `# ${"≡".repeat(60_000)}\n${atom} = ${atom}`;
  const page = await visit(t, address("p"));
  await decide(page, long("p"));
  await shows(page, "#notice", "too long for a link");
  await decide(page, long("q"));
  await page.reload();
  await holds(page, long("q"));
  assert.equal(await verdict(page), "valid");
  await page.evaluate(() => history.back());
  await holds(page, long("p"));
  await shows(page, "#notice", "too long for a link");
});

test("a reload keeps the last keys, and the text that an example replaced", async (t) => {
  const page = await visit(t, address("p"));
  await page.fill("#problem", "mine -> mine");
  await page.selectOption("#examples", EXAMPLE);
  const loaded = page.waitForEvent("load");
  await page.evaluate(() => {
    const field = document.querySelector("#problem");
    field.value = "late";
    field.dispatchEvent(new Event("input"));
    location.reload();
  });
  await loaded;
  await holds(page, "late");
  await page.click("#restore");
  await holds(page, "mine -> mine");
});
