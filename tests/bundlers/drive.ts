/**
 * Drives `app/` in Chromium: isolated, not isolated, and where workers are forbidden. `.ci/packages`
 * bundles the app and runs this. It prints times, and asserts none.
 *
 *     deno run -A tests/bundlers/drive.ts FOLDER_OR_URL REMOVED
 *
 * The site holds `graph10.xml`, which loses REMOVED values, and compressed copies of it.
 */

import { assert, assertEquals } from "@std/assert";
import type { Browser, Page } from "playwright-core";
import { launchChromium } from "../support/browser.ts";
import { ISOLATED, Site } from "./site.ts";

const MOST_BYTES_FOR_QUEENS = 200_000;
const [place, removed] = Deno.args;

const MODES = [
  { name: "isolated", headers: ISOLATED, hasHelpers: true },
  { name: "not isolated", headers: {}, hasHelpers: false },
  {
    name: "workers forbidden",
    headers: { ...ISOLATED, "Content-Security-Policy": "worker-src 'none'" },
    hasHelpers: false,
  },
];

async function open(browser: Browser, url: string): Promise<{ page: Page; firstMs: number }> {
  const page = await browser.newPage();
  page.on("pageerror", (error: Error) => {
    throw error;
  });
  await page.goto(url);
  const { status, ms } = await page.evaluate<{ status: string; ms: number }>("app.first");
  assertEquals(status, "sat");
  return { page, firstMs: ms };
}

/** Runs the checks, and describes what they took. */
async function exercise(page: Page, hasHelpers: boolean): Promise<string> {
  const shaved = await page.evaluate<Record<string, number>>(`app.shaved("graph10.xml")`);
  assertEquals(shaved.removed, Number(removed));
  assertEquals(await page.evaluate("app.count(11, { threads: 2 })"), 2680);
  await page.evaluate("app.count(30, { threads: 2, timeout: 2 })");
  const seen = await page.evaluate<Record<string, number>>("app.seen");
  assertEquals(seen.readyWorkers > 0, hasHelpers);
  return `graph10 in ${shaved.shaveMs.toFixed()} ms on ${shaved.threads} threads; ` +
    `longest task ${seen.longestTaskMs || "under 50"} ms`;
}

async function readEveryWay(page: Page): Promise<void> {
  const sources = [
    ...["gz", "xz", "lzma", "bz2"].map((ending) => `new URL("graph10.xml.${ending}", location)`),
    `new File([await (await fetch("graph10.xml")).blob()], "links.xml")`,
  ];
  for (const source of sources) {
    assertEquals(await page.evaluate(`(async () => app.variableCount(${source}))()`), 680, source);
  }
  const failure = await page.evaluate(`app.variableCount("missing.xml").catch(String)`);
  assertEquals(failure, "InputError: missing.xml: the server answered with status 404");
}

const browser = await launchChromium();
try {
  if (place.startsWith("http:")) {
    console.log(await exercise((await open(browser, place)).page, true));
  } else {
    for (const { name, headers, hasHelpers } of MODES) {
      await using site = new Site(place, headers);
      const { page, firstMs } = await open(browser, site.url);
      const bytes = site.compressedBytes();
      assert(bytes < MOST_BYTES_FOR_QUEENS, `eight queens downloaded ${bytes} bytes`);
      const rest = await exercise(page, hasHelpers);
      console.log(`${name}: eight queens at ${firstMs.toFixed()} ms, in ${bytes} bytes; ${rest}`);
      if (name === "not isolated") await readEveryWay(page);
      await page.close();
    }
  }
} finally {
  await browser.close();
}
