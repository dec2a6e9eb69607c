// Reading a drawing: folding it, following its lemmas, printing it and saving what it shows.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { PAGE } from "../tools/browser.js";
import { address, command, decide, pick, pigeons, repositoryFile } from "./support.js";
import { LAPTOP, PHONE, downloaded, shows, styleForPrint, verdict, visit } from "./support.js";

const WIDE = "((p <-> q) <-> r) <-> (p <-> (q <-> r))";
const LONG = address(pigeons(4), { proof: "lemmas" });
const WINDOWS = [LAPTOP.viewport, PHONE.viewport];

/** The wide tableau, by where it is shown. */
const OPENERS = {
  "the page": async (t, viewport) => {
    const page = await visit(t, address(WIDE, { proof: "tableau" }), { viewport });
    await verdict(page);
    await page.locator(".tree").scrollIntoViewIfNeeded();
    await page.waitForSelector(".branch[style]");
    return page;
  },
  "a saved file": (t, viewport) => {
    const folder = mkdtempSync(join(tmpdir(), "drawing-"));
    t.after(() => rmSync(folder, { recursive: true }));
    const file = join(folder, "wide.html");
    command(["prove", "-e", WIDE, "--proof", "tableau", "-o", file]);
    return visit(t, "", { base: pathToFileURL(file).href, viewport });
  },
};

/** Waits for what scrolling and resizing set off. */
function painted(page) {
  return page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
}

function middleOf(locator) {
  return locator.evaluate((element) => {
    const { left, width, top } = element.getBoundingClientRect();
    return { x: left + width / 2, y: top };
  });
}

function assertNear(now, before) {
  const distance = Math.hypot(now.x - before.x, now.y - before.y);
  assert.ok(distance < 2.5, JSON.stringify({ before, now }));
}

function saved(page, name) {
  const button = page.locator("#downloads").getByRole("button", { name, exact: true });
  return downloaded(page, () => button.click());
}

/** A PNG cannot be made while this is in force. */
function refuseCanvas() {
  HTMLCanvasElement.prototype.toBlob = (give) => give(null);
}

for (const [where, open] of Object.entries(OPENERS)) {
  for (const viewport of WINDOWS) {
    test(`a folded branch stays where it is in ${where} at ${viewport.width} pixels`, async (t) => {
      const page = await open(t, viewport);
      const all = page.locator("summary");
      const outer = page.locator(".tree > .branch > .fork > details > summary");
      const [first, last] = [outer.first(), outer.last()];
      const clicks = [all.nth(2), all.nth(2), all.last(), first, last, first, last, all.last()];
      for (const summary of clicks) {
        await summary.evaluate((it) => it.scrollIntoView({ block: "center", inline: "center" }));
        await painted(page);
        const isOpen = () => summary.evaluate((it) => it.parentElement.open);
        const [before, wasOpen] = [await middleOf(summary), await isOpen()];
        await page.mouse.click(before.x, before.y + 4);
        await painted(page);
        assert.equal(await isOpen(), !wasOpen);
        assertNear(await middleOf(summary), before);
      }
    });
  }

  test(`paper gets every line of a wide tree in ${where}, in legible type`, async (t) => {
    const page = await open(t, { width: 718, height: 1000 });
    const numbers = async (selector) => {
      const texts = await page.locator(selector).allTextContents();
      return texts.flatMap((text) => /^(\d+)\.( |$)/.exec(text)?.[1] ?? []).sort();
    };
    const lines = await numbers(".lines small");
    assert.ok(lines.length > 50);
    assert.deepEqual(await numbers(".paper text"), lines);
    assert.ok(await page.locator(".paper").isHidden());
    await styleForPrint(page);
    assert.ok(await page.locator(".tree").isHidden());
    const boxes = await page
      .locator(".paper text")
      .evaluateAll((texts) => texts.map((text) => text.getBoundingClientRect().toJSON()));
    const isLost = ({ left, right, height }) => left < 0 || right > 718 || height < 11;
    assert.deepEqual(boxes.filter(isLost), []);
  });
}

for (const viewport of WINDOWS) {
  test(`Back and Forward retrace the lemmas at ${viewport.width} pixels`, async (t) => {
    const page = await visit(t, LONG, { viewport });
    await verdict(page);
    const link = page.locator("#drawing a").last();
    const heading = page.locator("#drawing h2", { hasText: `${await link.textContent()}.` });
    await link.scrollIntoViewIfNeeded();
    await painted(page);
    await link.scrollIntoViewIfNeeded();
    const before = await middleOf(link);
    await link.click();
    await painted(page);
    const there = await middleOf(heading);
    assert.ok(there.y >= 0 && there.y < viewport.height - 50);

    await page.evaluate(() => history.back());
    await page.waitForSelector("#drawing a:focus");
    await painted(page);
    assertNear(await middleOf(link), before);
    await page.evaluate(() => history.forward());
    await page.waitForSelector("#drawing h2:focus");
    await painted(page);
    assertNear(await middleOf(heading), there);

    await decide(page, "p = q");
    assert.equal(await verdict(page), "invalid");
    await page.evaluate(() => history.back());
    await page.waitForSelector("#drawing h2:focus");
    assert.equal(await page.textContent("#drawing h2:focus"), await heading.textContent());
  });
}

test("a link opens its lemma in a new tab, even one that is not drawn at first", async (t) => {
  const page = await visit(t, LONG);
  await verdict(page);
  const few = await page.locator("#drawing h2").allTextContents();
  await page.click("#more-nodes");
  await verdict(page);
  const link = page.locator("#drawing a").first();
  const lemma = new RegExp(`^${await link.textContent()}\\.`, "i");
  assert.ok(!few.some((heading) => lemma.test(heading)));
  const { search, hash } = new URL(await link.evaluate(({ href }) => href));
  const tab = await visit(t, hash, { base: PAGE.href + search });
  assert.match(await tab.textContent("#drawing h2:focus"), lemma);
  assert.equal(tab.url(), PAGE.href + LONG);
  await painted(tab);
  const { y } = await middleOf(tab.locator("#drawing h2:focus"));
  assert.ok(y >= 0 && y < 100, `${y}`);
});

test("the lemmas of a certificate file offer no tab, which would show the text", async (t) => {
  const page = await visit(t, address("p = q"));
  await verdict(page);
  await pick(page, "a.cert", repositoryFile("examples/agreement.cert"));
  await page.locator("#drawing button").first().click();
  assert.match(await page.textContent("#drawing h2:focus"), /^Lemma/);
  assert.equal(await page.locator("#drawing a").count(), 0);
});

test("downloads have the lemmas of the screen, before and after more is drawn", async (t) => {
  const page = await visit(t, LONG);
  const lemmas = (text) => text.match(/Lemma \d+\./g);
  const counts = [];
  for (const hasMore of [false, true]) {
    if (hasMore) await page.click("#more-nodes");
    await verdict(page);
    const shown = lemmas((await page.locator("#drawing h2").allTextContents()).join());
    counts.push(shown.length);
    for (const isFigure of [false, true]) {
      await page.setChecked("#figure", isFigure);
      for (const format of ["SVG", "LaTeX"]) {
        assert.deepEqual(lemmas((await saved(page, format)).text), shown, format);
      }
    }
  }
  assert.ok(counts[0] < counts[1]);
});

test("more of a large model by points is drawn, and then no more is offered", async (t) => {
  const atoms = Array.from({ length: 40 }, (_, index) => `p${index}`);
  const page = await visit(t, address(`[](${atoms.join(" | ")})`, { logic: "WH" }));
  assert.equal(await verdict(page), "invalid");
  await shows(page, "#drawing p", "limit of 36 subformulas");
  const few = await page.locator("#drawing tr").count();
  await page.click("#more-nodes");
  await page.waitForSelector("#cut-short", { state: "hidden" });
  assert.ok((await page.locator("#drawing tr").count()) > few);
  assert.equal(await page.locator("#drawing p", { hasText: "limit" }).count(), 0);
});

test("a failed download's message goes, and displaces no other", async (t) => {
  const hash = address("(p & q) = (q & p)", { task: "classify" });
  const page = await visit(t, hash, { script: refuseCanvas });
  await verdict(page);
  const sentence = await page.textContent("#drawing-notice");
  assert.match(sentence, /valid in WB/);
  for (const goOn of [
    () => saved(page, "SVG"),
    () => page.check("#figure"),
    () => page.check("#every-step"),
    () => page.locator("#parts input").last().check(),
    () => decide(page, "p = p"),
  ]) {
    const before = await page.textContent("#drawing-notice");
    await page.click("#downloads [value=png]");
    await shows(page, "#save-notice", "Nothing was saved");
    assert.equal(await page.textContent("#drawing-notice"), before);
    await goOn();
    await verdict(page);
    assert.equal(await page.textContent("#save-notice"), "");
  }
});

test("a drawing that was stopped can be had again", async (t) => {
  const page = await visit(t, LONG);
  await verdict(page);
  await page.evaluate(() => {
    for (const id of ["more-nodes", "stop"]) document.getElementById(id).click();
  });
  await shows(page, "#drawing-notice", "There is no drawing");
  assert.ok(await page.isHidden("#cut-short"));
  await page.click("#draw-again");
  await shows(page, "#drawing h2", "Theorem");
  assert.equal(await page.textContent("#drawing-notice"), "");
  assert.ok(await page.isHidden("#draw-again"));
});

test("a saved certificate reopens with the lemmas of the screen", async (t) => {
  const page = await visit(t, LONG);
  await verdict(page);
  const shown = await page.locator("#drawing h2").allTextContents();
  const { name, bytes } = await saved(page, "Certificate");
  await decide(page, "p = q");
  assert.equal(await verdict(page), "invalid");
  await pick(page, name, bytes);
  await shows(page, "#drawing h2", "Theorem");
  assert.deepEqual(await page.locator("#drawing h2").allTextContents(), shown);
});
