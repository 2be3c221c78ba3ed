import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { loadStudy } from "../../src/experiments/analysis/study.ts";
import { pageOf } from "../../src/experiments/report/page.ts";
import { Folder } from "../../src/experiments/results/folder.ts";
import { CHROMIUM, launchChromium } from "../support/browser.ts";
import { arcwise } from "../support/command.ts";
import { AWKWARD_NAME, copyFixture, runPlan, testInFolder, TINY } from "./support.ts";

function headingsOf(page: string) {
  return [...new Set([...page.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, heading]) => heading))];
}

testInFolder(
  "the report is the same after a spreadsheet, and has only what the data fills",
  async (folder) => {
    copyFixture(folder);
    await new Folder(folder).merge();
    const page = () => pageOf(loadStudy(new Folder(folder)), []);
    const before = page();
    assert(!/NaN|undefined|Infinity/.test(before.replace(/<script>.*/s, "")));
    assert(headingsOf(before).includes("Phase transition"));
    assert(!headingsOf(before).some((heading) => /Density|Regression|Growth/.test(heading)));
    const file = join(folder, "results.csv");
    const saved = Deno.readTextFileSync(file).replaceAll(",", ";").replace(
      /(;\d+)\.(?=\d+;)/g,
      "$1,",
    );
    Deno.writeTextFileSync(file, `\ufeff${saved.replaceAll("\n", "\n;;;;\r\n")}`);
    assertEquals(page(), before);
  },
);

testInFolder("report exits with 1 on a contradiction, and says it first", async (folder) => {
  copyFixture(folder);
  const file = join(folder, "results.csv");
  Deno.writeTextFileSync(file, Deno.readTextFileSync(file).replace(",optimal,", ",unsat,"));
  const { code, stdout: text } = await arcwise(["report", folder, "--families"]);
  assertEquals(code, 1);
  assert(text.startsWith("1 contradiction:\n  tiny.xml: solve says unsat"), text);
  assertStringIncludes(text, "solved, by family");
  assertEquals(
    headingsOf(Deno.readTextFileSync(join(folder, "report.html")))[0],
    "1 contradiction",
  );
  const piped = await arcwise(["report", folder, "--out", "-"]);
  assertEquals([piped.code, piped.stdout], [1, Deno.readTextFileSync(join(folder, "report.html"))]);
});

testInFolder(
  "the report works in Chromium, offline, and takes no name for markup",
  async (folder) => {
    const name = "</script></svg><i>&amp;";
    Deno.writeTextFileSync(join(folder, AWKWARD_NAME), TINY);
    await runPlan(folder, {
      title: name,
      instances: [
        { files: "*.xml" },
        {
          generate: "model-b",
          n: [6, 8],
          d: 4,
          density: [0.4, 0.8],
          tightness: [0.2, 0.4, 0.6],
          samples: 5,
        },
      ],
      runs: [{ name, search: "mac", ac: "ac3", countChecks: true }, {
        search: "mac",
        ac: "ac3d",
        countChecks: true,
      }],
    });
    const file = join(folder, "report.html");
    const study = loadStudy(new Folder(join(folder, "out")));
    Deno.writeTextFileSync(file, pageOf(study, [{ instance: AWKWARD_NAME, reason: name }]));

    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      const heard: string[] = [];
      page.on("console", (message) => heard.push(message.text()));
      page.on("pageerror", (error) => heard.push(error.message));
      page.on("request", (request) => heard.push(request.url()));
      await page.goto(toFileUrl(file).href);
      assertEquals(await page.title(), name);
      assertEquals(
        await page.locator("#contradictions li").innerText(),
        `${AWKWARD_NAME}: ${name}`,
      );
      assertEquals(
        await page.evaluate('getComputedStyle(document.querySelector("h2")).color'),
        "rgb(185, 28, 28)",
      );
      assertEquals(await page.locator("i, b:not(#contradictions b)").count(), 0);

      await page.getByRole("tab", { name: "checks", exact: true }).first().click();
      assertEquals(await page.locator("#figures h2:visible").allInnerTexts(), [
        "Overall",
        "Phase transition",
        "Density by tightness",
        "Head to head",
        "Regression",
        "Growth",
      ]);
      const download = page.waitForEvent("download");
      await page.locator(".save:visible").first().click();
      assertStringIncludes(
        Deno.readTextFileSync(await (await download).path()),
        'xmlns="http://www.w3.org/2000/svg"',
      );

      const runs = page.locator("#runs");
      await runs.getByRole("button", { name: "ms" }).dblclick();
      const times = (await runs.locator("td:nth-child(4)").allInnerTexts()).map((text) =>
        +text.replace(",", "")
      );
      assertEquals(times.length, 100);
      assertEquals(times, times.toSorted((a, b) => b - a));
      await runs.getByRole("button", { name: "Next" }).click();
      assertEquals(await runs.locator("output").innerText(), "101 to 122 of 122");
      await runs.getByRole("searchbox").fill("<b> ac3d");
      assertEquals(await runs.locator("td:first-child").allInnerTexts(), [AWKWARD_NAME]);
      assertEquals(heard, [toFileUrl(file).href]);
    } finally {
      await browser.close();
    }
  },
  !CHROMIUM,
);
