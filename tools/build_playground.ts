/** Writes the playground as a static site: `deno task playground --out DIR`. */

import { join, resolve } from "@std/path";
import { stop } from "esbuild";
import { buildPage } from "./bundling/builds.ts";
import { Packages } from "./bundling/packages.ts";
import { ROOT } from "./bundling/rewriting.ts";

const ENTRY = "playground/main.ts";
const RADIO_LINKS = "Radio links: 600 variables";

function read(path: string): string {
  return Deno.readTextFileSync(join(ROOT, path));
}

/** The examples stand in the page itself, since one that is opened as a file can fetch nothing. */
function examples(): string {
  const names = Array.from(Deno.readDirSync(join(ROOT, "playground/examples")), ({ name }) => name);
  const texts = names.sort().map((name) => read(`playground/examples/${name}`));
  return [...texts, read("examples/radio_links.xml")].map((text) => {
    const title = text.match(/^<instance [^>]*note="([^"]*)"/)?.[1] ?? RADIO_LINKS;
    return `<script type="text/plain" data-title="${title}">${text}</script>`;
  }).join("\n");
}

const [flag, out, ...others] = Deno.args.flatMap((arg) => arg.split(/(?<=^--out)=/));
if (flag !== "--out" || !out || others.length > 0) {
  console.error("usage: deno task playground --out DIR");
  Deno.exit(2);
}
const folder = resolve(Deno.env.get("INIT_CWD") ?? ".", out);
Deno.mkdirSync(folder, { recursive: true });
using packages = new Packages([ENTRY, "workers/solver.ts"]);
const inputs = await buildPage(packages, ENTRY, join(folder, "main.js"));
const files = {
  "index.html": read("playground/index.html").replace("<!-- examples -->", examples),
  "style.css": read("playground/style.css"),
  "LICENSES.txt": packages.licences(inputs),
};
for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(join(folder, name), text);
await stop();
console.log(`Open ${join(folder, "index.html")} in a browser.`);
