// The address holds the problem.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";

import { PAGE } from "../tools/browser.js";
import { address, decide, follow, shows, verdict, visit } from "./support.js";

test("a static host is asked for the page alone, and the policy forbids more", async (t) => {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.setHeader("Content-Type", "text/html").end(readFileSync(PAGE));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  const base = `http://127.0.0.1:${server.address().port}/sci-sat.html`;
  const page = await visit(t, address("p = q |- q = p"), { base });
  assert.equal(await verdict(page), "valid");

  const other = await page.context().browser().newPage();
  await other.goto(base);
  await assert.rejects(other.evaluate(() => fetch("/more")));
  await other.close();
  assert.deepEqual(asked, ["/sci-sat.html", "/sci-sat.html"]);
});

test("a copied link gives back the text and the settings", async (t) => {
  const text = '% 100% + more\n"a+b&logic=WF" & (𝑝 = q) |- q = 𝑝.\n';
  const page = await visit(t, "", { permissions: ["clipboard-read", "clipboard-write"] });
  await page.selectOption("#logic", "WT");
  await page.selectOption("#connectives", "primitive");
  await page.fill("#problem", text);
  await page.click("#share");
  await shows(page, "#notice", "copied");
  const link = new URL(await page.evaluate(() => navigator.clipboard.readText()));
  const second = await visit(t, link.hash);
  assert.equal(await verdict(second), "valid");
  assert.equal(await second.inputValue("#problem"), text);
  assert.match(await second.textContent("#sentence"), /valid in WT/);
  assert.equal(await second.inputValue("#connectives"), "primitive");
});

test("an address may be written by hand", async (t) => {
  const page = await visit(t, '#logic=wb&problem=((p&q)=(q&p)) | "+"&proof=lemmas');
  assert.equal(await verdict(page), "valid");
  assert.equal(await page.inputValue("#problem"), '((p&q)=(q&p)) | "+"');
});

test("S4 and S5 name logics", async (t) => {
  const page = await visit(t, address("[]p -> [][]p", { logic: "S4" }));
  assert.equal(await verdict(page), "valid");
  assert.equal(await page.inputValue("#logic"), "WT");
});

test("a malformed address is explained, and decides nothing", async (t) => {
  const page = await visit(t, "#problem=p%20%E2%89");
  assert.match(await page.textContent("#alert"), /a percent sign is %25/);
  assert.equal(await page.inputValue("#problem"), "p%20%E2%89");
  for (const [hash, message] of [
    ["#problem=p&logic=K", /logic is “K”, not one of SCI, WB/],
    ["#formula=p", /“formula=p” in place of “problem=…”/],
    ["#problem=p&problem=q", /“problem” twice/],
    ["#problem=50%", /%25/],
  ]) {
    await follow(page, hash);
    assert.match(await page.textContent("#alert"), message);
    assert.equal(await verdict(page), "");
  }
  await decide(page, "p = p");
  assert.equal(await verdict(page), "valid");
  assert.equal(await page.textContent("#alert"), "");
});

test("Back gives the question before, and a reload keeps what was typed", async (t) => {
  const page = await visit(t, address("p = p"));
  await decide(page, "p = q");
  assert.equal(await verdict(page), "invalid");
  await page.goBack();
  await shows(page, "#verdict", /^valid$/);
  await page.fill("#problem", "half -> ");
  await page.waitForURL(/half/);
  await page.reload();
  assert.equal(await page.inputValue("#problem"), "half -> ");
});

test("markup in names, atoms, comments and the address stays text", async (t) => {
  const markup = "<img src=x onerror=alert(1)></script><b>";
  const text = `# ${markup}\naxiom "${markup}" := a = a\n"${markup}": "${markup}" -> q\np`;
  const page = await visit(t, address(text));
  const assertIsText = async (...selectors) => {
    for (const selector of selectors) await shows(page, selector, "<img src=x");
    assert.equal(await page.locator("img, b").count(), 0);
  };
  await assertIsText("#sentence", "#items", "#statements", "#drawing p");
  await follow(page, address(`"${markup}" -> []"${markup}"`, { logic: "WT" }));
  await assertIsText("#drawing svg");
  await follow(page, address(`p "${markup}"`));
  await assertIsText("#remarks", "#sentence");
  await follow(page, address("p", { logic: markup }));
  await assertIsText("#alert");
});
