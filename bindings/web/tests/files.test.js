// Downloads, and files that are picked or dropped.

import assert from "node:assert/strict";
import { test } from "node:test";

import { address, command, downloaded, follow, pick, repositoryFile } from "./support.js";
import { shows, verdict, visit, words } from "./support.js";

async function saved(page, name) {
  const button = page.getByRole("button", { name, exact: true });
  return (await downloaded(page, () => button.click())).bytes;
}

test("the command accepts each kind of downloaded certificate", async (t) => {
  const page = await visit(t);
  for (const [text, settings] of [
    ["p = q |- q = p", {}],
    ["p = q |- q = p", { proof: "dual" }],
    ["(p & q) = (q & p)", { connectives: "primitive" }],
    ["[]p -> [][]p", { logic: "WT" }],
    ["p, <>~p", { logic: "WH", task: "solve" }],
    ["axiom ~~a = a\np = q", {}],
  ]) {
    await follow(page, address(text, settings));
    const word = await verdict(page);
    assert.equal(command(["check", "-", "--quiet"], await saved(page, "Certificate")), word);
  }
});

test("the pictures are those that the command draws", async (t) => {
  const page = await visit(t, address("(p = q) -> (p -> q)"));
  await verdict(page);
  const certificate = await saved(page, "Certificate");
  const drawn = (...flags) => command(["render", "-", ...flags], certificate);
  const text = async (name) => `${await saved(page, name)}`.trimEnd();
  assert.equal(await text("SVG"), drawn("--to", "svg"));
  assert.equal(await text("LaTeX"), drawn("--to", "latex"));

  const png = await saved(page, "PNG");
  assert.equal(png.toString("latin1", 1, 4), "PNG");
  assert.equal(png.readUInt32BE(16), 3 * /width="(\d+)"/.exec(drawn("--to", "svg"))[1]);
  assert.ok(png.length > 20_000, "an empty image would be smaller");

  await page.check("#figure");
  assert.equal(await text("SVG"), drawn("--to", "svg", "--figure"));
  assert.equal(await text("LaTeX"), drawn("--to", "latex", "--figure"));
});

test("a dropped certificate is checked, and Back finds the text", async (t) => {
  const page = await visit(t, address("p = q"));
  assert.equal(await verdict(page), "invalid");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "<b>proof.txt"));
    return transfer;
  }, repositoryFile("examples/agreement.cert").replace("double negation", "<b>name"));
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await shows(page, "#source", "<b>proof.txt");
  assert.equal(await verdict(page), "valid");
  assert.match(await page.textContent("#sentence"), /^<b>name: valid in WB/);
  await shows(page, "#drawing .display", "¬¬p ≡ p");
  assert.equal(await page.locator("b").count(), 0);
  await page.goBack();
  await shows(page, "#verdict", "invalid");
  assert.equal(await page.inputValue("#problem"), "p = q");
});

test("a file of certificates is listed, and a false one is rejected", async (t) => {
  const page = await visit(t);
  const [, ...lines] = command(
    ["prove", "-", "--quiet", "--cert", "/dev/stdout"],
    "p = p\np = q",
  ).split("\n");
  await pick(page, "two.cert", `${lines.slice(1).join("\n")}\n`);
  await shows(page, "#source", "two.cert");
  assert.deepEqual(await words(page), ["valid", "invalid"]);

  const forged = repositoryFile("examples/agreement.cert").replace("logic WB\n", "");
  await pick(page, "forged.cert", forged);
  await shows(page, "#source", "forged.cert");
  assert.equal(await verdict(page), "rejected");
  assert.match(await page.textContent("#sentence"), /lemma 3, step 2/);
  assert.ok(await page.isHidden("#evidence"));

  await page.fill("#problem", repositoryFile("examples/agreement.cert"));
  await page.click("#decide");
  assert.equal(await verdict(page), "valid");
});

test("a problem file is opened in its encoding, and loses no text", async (t) => {
  const page = await visit(t);
  await page.fill("#problem", "mine");
  for (const [name, bytes] of [
    ["a", Buffer.from("a: ¬é -> ¬é")],
    ["b", Buffer.from("\ufeffb: ¬é -> ¬é", "utf16le")],
    ["c", Buffer.from("c: ¬é -> ¬é", "latin1")],
  ]) {
    await pick(page, "file.sci", bytes);
    await shows(page, "#sentence", `${name}: valid`);
    assert.equal(await page.inputValue("#problem"), `${name}: ¬é -> ¬é`);
  }
  await page.click("#restore");
  for (const [name, bytes, message] of [
    ["picture.png", Buffer.from([137, 80, 0, 0]), "neither a certificate nor text"],
    ["large.sci", "p\n".repeat(600_000), "at most 1 MiB"],
    ["script.smt2", "(check-sat)", "only the sci-sat command"],
  ]) {
    await pick(page, name, bytes);
    await shows(page, "#alert", message);
  }
  assert.equal(await page.inputValue("#problem"), "mine");
});
