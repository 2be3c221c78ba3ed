/** Builds the playground, opens it as a file in Chromium, and drives each view. It times nothing. */

import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import type { Page } from "playwright-core";
import { CHROMIUM, launchChromium } from "../support/browser.ts";
import { finished, inFolder, ROOT, startDeno } from "../support/command.ts";

const MARKUP = `<instance format="XCSP3" type="CSP">
  <variables> <var id="x"> 1 2 </var> </variables>
  <constraints> <intension note="&lt;img src=x&gt;"> gt(x,1) </intension> </constraints>
</instance>`;

/** Waits until the line under the visible tab's buttons says this, and gives all of it. */
function note(page: Page, text: string | RegExp) {
  return page.locator(".note:visible", { hasText: text }).innerText();
}

function message(page: Page, text: string) {
  return page.locator("#message", { hasText: text }).innerText();
}

function press(page: Page, name: string, role: Parameters<Page["getByRole"]>[0] = "button") {
  return page.getByRole(role, { name, exact: true }).click();
}

async function downloaded(page: Page, button: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return Deno.readTextFileSync(await download.path());
}

function openFile(page: Page, path: string, content: string | Uint8Array) {
  Deno.writeFileSync(
    path,
    typeof content === "string" ? new TextEncoder().encode(content) : content,
  );
  return page.setInputFiles("#file", path);
}

const STEPS: Record<string, (page: Page, folder: string) => Promise<void>> = {
  async "shaving marks each value with its level, follows an assumption, and says why"(page) {
    await note(page, "are in no solution");
    await page.selectOption("#examples", "1");
    await note(page, "0 of 64 values");
    await page.getByRole("gridcell", { name: "queen[0] = 1, left" }).click();
    await note(page, "41 of 64 values");
    assertEquals(await page.locator('.grid [data-mark="A"]').count(), 21);
    assertStringIncludes(await downloaded(page, "Download shaved"), "<instance");
    await page.locator(".grid").focus();
    for (const key of ["ArrowDown", "ArrowRight", "Enter"]) await page.keyboard.press(key);
    assertMatch(
      await note(page, "rule it out"),
      /^AC removed queen\[1\] = 2.*line 8.*your assumption/s,
    );
    await press(page, "Take back queen[0] = 1");
    await note(page, "0 of 64 values");
  },

  async "a large model has only the visible rows in the page"(page) {
    await page.selectOption("#examples", "4");
    await page.locator(".legend", { hasText: "SAC" }).waitFor();
    assert(await page.locator(".row").count() < 60);
    await page.locator(".grid").evaluate("document.querySelector('.grid').scrollTop = 1e6");
    await page.getByRole("rowheader", { name: "f[599]" }).waitFor();
  },

  async "the published algorithms are compared by their checks"(page) {
    await page.selectOption("#examples", "1");
    await message(page, "8 variables");
    await press(page, "Compare", "tab");
    await press(page, "Compare");
    await page.getByRole("row", { name: "ac7" }).waitFor();
    const checks = (await page.locator("td:nth-child(2)").allInnerTexts())
      .map((text: string) => Number(text.replace(",", "")));
    assert(checks.length === 10 && checks[0] > checks[5] && checks[5] > 0, String(checks));
  },

  async "a long search is plotted, and Stop keeps its best solution"(page) {
    await page.selectOption("#examples", "2");
    await message(page, "13 variables");
    await press(page, "Solve", "tab");
    await press(page, "Solve");
    await page.locator("svg text", { hasText: "bound" }).waitFor();
    await press(page, "Stop");
    const objective = (await note(page, "Stopped.")).match(/Objective (\d+), bound \d+/)![1];
    const { solution } = JSON.parse(await downloaded(page, "Download solution"));
    assertEquals(solution["mark[12]"], Number(objective));
  },

  async "a conflict is marked in the text"(page) {
    await page.selectOption("#examples", "3");
    await message(page, "5 variables");
    await press(page, "Solve");
    assertStringIncludes(await note(page, "cannot all hold"), "the client leaves at 14 (line 17)");
    assertEquals(await page.locator(".cm-lint-marker-warning:visible").count(), 6);
  },

  async "the configurator prices the choices, and says why an option is gone"(page) {
    await press(page, "Configure", "tab");
    await press(page, "Cargo · €1,390");
    await page.locator(".price", { hasText: "€2,650 to €3,045" }).waitFor();
    await press(page, "Rim · €30");
    assertMatch(await note(page, "ruled out"), /Frame: Cargo.*needs a motor.*needs disc brakes/s);
  },

  async "a bad or huge file gets a message, and names stay text"(page, folder) {
    await press(page, "Shave", "tab");
    await openFile(page, `${folder}/huge.xml`, new Uint8Array(17e6));
    await message(page, "too large");
    await openFile(page, `${folder}/bad.xml`, MARKUP.replace("gt(x", "gt(y"));
    await message(page, "Line 3");
    await page.locator(".cm-lint-marker-error:visible").waitFor();
    await openFile(page, `${folder}/good.xml`, MARKUP);
    await page.getByRole("gridcell", { name: "x = 1, removed by AC" }).click();
    await note(page, "<img src=x>");
    assertEquals(await page.locator("img").count(), 0);
  },

  async "an edit survives a reload, and a link opens elsewhere"(page) {
    await page.locator(".cm-content").fill(MARKUP.replace("1 2", "1..9"));
    await page.reload();
    await note(page, "1 of 9 values");
    await press(page, "Share");
    await message(page, "link");
    const other = await page.context().browser()!.newPage();
    await other.goto(page.url());
    await note(other, "1 of 9 values");
    await other.goto(page.url().slice(0, -20));
    await message(other, "damaged");
  },

  async "it fits a phone"(page) {
    await page.setViewportSize({ width: 360, height: 700 });
    for (const tab of ["Solve", "Compare", "Configure", "Shave"]) {
      await press(page, tab, "tab");
      const widths =
        "[document.documentElement.scrollWidth, views.scrollWidth - views.clientWidth]";
      assertEquals(await page.evaluate(widths), [360, 0], tab);
    }
  },
};

Deno.test({ name: "the playground", ignore: !CHROMIUM }, (test) =>
  inFolder(async (folder) => {
    const args = ["task", "-q", "--config", `${ROOT}deno.json`, "playground", "--out", folder];
    const { code, stderr } = await finished(startDeno(args));
    assertEquals(code, 0, stderr);
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      const errors: Error[] = [];
      page.on("pageerror", (error: Error) => errors.push(error));
      await page.goto(`file://${folder}/index.html`);
      for (const [name, step] of Object.entries(STEPS)) {
        await test.step(name, () => step(page, folder));
      }
      assertEquals(errors, []);
    } finally {
      await browser.close();
    }
  }));
