// Makes docs/page.png from the built page. Run: node bindings/web/tools/screenshot.js

import { fileURLToPath } from "node:url";

import { PAGE, ROOT, launch, settled } from "./browser.js";

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1180, height: 700 } });
await page.goto(PAGE.href);
await settled(page);
await page.waitForSelector("#reading");
await page.screenshot({ path: fileURLToPath(new URL("docs/page.png", ROOT)), fullPage: true });
await browser.close();
