// Writing a problem, with a keyboard alone, and on a narrow screen.

import assert from "node:assert/strict";
import { test } from "node:test";

import { address, decide, downloaded, follow, pigeons, shows, verdict, visit } from "./support.js";

const selection = (page) =>
  page.$eval("#problem", (field) => [field.selectionStart, field.selectionEnd]);
const focused = (page) => page.evaluate(() => document.activeElement.id);

test("the reading and the notes follow the typing", async (t) => {
  const page = await visit(t);
  assert.equal(await verdict(page), "valid");
  await page.fill("#problem", "p = q -> p <-> q");
  await shows(page, "#statements", "((p ≡ q) → p) ↔ q");
  await shows(page, "#remarks .note", "Note at 1:12");
  assert.equal(await page.textContent("#marks .note"), "<->");
  assert.match(await page.textContent("#stale"), /has changed/);

  await page.selectOption("#task", "independence");
  await page.fill("#problem", "axiom a -> b <-> c");
  await shows(page, "#statements", "(a → b) ↔ c");
  await shows(page, "#remarks .note", "Note at 1:14");
});

test("an error is marked at its place, past wide characters and rare line ends", async (t) => {
  const page = await visit(t);
  for (const before of ["𝑝 = 𝑞 ", '# "\u2028"a\u2028b"\u2028𝑝 = q ', "\ufeffp = q "]) {
    await page.fill("#problem", "p");
    await page.waitForSelector("#problem[aria-invalid=false]");
    await page.fill("#problem", `${before}= r`);
    await page.click("#remarks .error button");
    assert.deepEqual(await selection(page), [before.length, before.length + 1]);
    assert.equal(await page.textContent("#marks .error"), "=");
  }
  await page.click("#decide");
  assert.equal(await verdict(page), "");
  assert.match(await page.textContent("#sentence"), /^line 1, column 7: /);
});

test("a symbol goes in at the caret, and can be undone", async (t) => {
  const page = await visit(t, address("pq"));
  await page.focus("#problem");
  await page.keyboard.press("End");
  await page.keyboard.press("ArrowLeft");
  await page.getByRole("button", { name: "identity" }).click();
  assert.equal(await page.inputValue("#problem"), "p≡q");
  assert.deepEqual(await selection(page), [2, 2]);
  await page.keyboard.press("ControlOrMeta+z");
  assert.equal(await page.inputValue("#problem"), "pq");
});

test("texts that examples replaced can be brought back", async (t) => {
  const page = await visit(t);
  for (const text of ["first", "second"]) {
    await page.fill("#problem", text);
    await page.selectOption("#examples", { index: 2 });
    await page.selectOption("#examples", { index: 3 });
  }
  for (const text of ["second", "first", "second"]) {
    await page.click("#restore");
    assert.equal(await page.inputValue("#problem"), text);
  }
});

test("the keyboard alone leads from a formula to a download", async (t) => {
  const page = await visit(t, address(""));
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("Tab", "Enter");
  assert.ok(await page.isVisible("#help"));
  await press("Escape", "Tab", "Enter");
  assert.match(await page.innerText("#notices"), /varisat v/);
  await press("Escape", "Tab", "Tab");
  assert.equal(await focused(page), "problem");
  await press("p", "Tab", "ArrowRight", "ArrowRight", "Enter", "p", "Control+Enter");
  assert.equal(await page.inputValue("#problem"), "p→p");
  assert.equal(await verdict(page), "valid");
  await shows(page, "#statements", "p → p");
  // Past the symbols, four menus and three buttons.
  await press(...Array(9).fill("Tab"));
  const { name } = await downloaded(page, () => press("Enter"));
  assert.equal(name, "line-1-proof-in-SCI.svg");
});

test("every control has a name", async (t) => {
  const page = await visit(t, address("p = q -> p <-> q\n~~p = p", { task: "classify" }));
  await verdict(page);
  const tree = await page.locator("body").ariaSnapshot();
  assert.match(tree, /textbox "Problem"/);
  assert.doesNotMatch(tree, /- (button|combobox|textbox|checkbox|radio)\b(?! ")/);
});

test("a step marks its premises, and a link to a lemma keeps the address", async (t) => {
  const hash = address("(p & q) = (q & p)", { logic: "WB", proof: "lemmas" });
  const page = await visit(t, hash);
  await page.locator("#drawing .step:not([data-premises=''])").first().hover();
  assert.ok(await page.locator("#drawing .cited").count());
  await page.locator("#drawing a").first().click();
  assert.match(await page.textContent("#drawing h2:focus"), /^Lemma/);
  assert.equal(new URL(page.url()).hash, hash);
});

test("a large drawing is cut short until more is asked for", async (t) => {
  const page = await visit(t, address(pigeons(5), { proof: "lemmas" }));
  assert.equal(await verdict(page), "valid");
  const steps = page.locator("#drawing .step");
  const few = await steps.count();
  await page.click("#more-nodes");
  await page.waitForSelector("#more-nodes", { state: "hidden" });
  assert.ok((await steps.count()) > few);
});

test("a wide tree opens on its root, and can be drawn with every step", async (t) => {
  const hash = address("p = q, q = r, r = s |- (p -> t) = (s -> t)");
  const page = await visit(t, hash, { viewport: { width: 390, height: 2000 } });
  await verdict(page);
  await page.waitForSelector("#drawing .branch[style]");
  const root = await page.locator("#drawing .lines").first().boundingBox();
  assert.ok(Math.abs(root.x + root.width / 2 - 195) < 5, JSON.stringify(root));
  const steps = page.locator("#drawing .step");
  const condensed = await steps.count();
  await page.check("#every-step");
  await verdict(page);
  assert.ok((await steps.count()) > condensed);
});

for (const width of [320, 390, 1280]) {
  test(`nothing makes the page scroll sideways at ${width} pixels`, async (t) => {
    const page = await visit(t, "", { viewport: { width, height: 800 } });
    const long = "x".repeat(300);
    const assertFits = async () => {
      await verdict(page);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    };
    await assertFits();
    const texts = [pigeons(3), `${long}: ${long} -> q\np`, `p ${long}`, "logic WT\n<>p -> p"];
    for (const text of texts) {
      await decide(page, text);
      await assertFits();
    }
    await follow(page, `#${long}`);
    await assertFits();
  });
}
