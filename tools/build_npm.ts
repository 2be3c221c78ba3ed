/** Builds `dist/`, the content of the npm package: the library, its types, and the command. */

import { dirname, join } from "@std/path";
import { stop } from "esbuild";
import ts from "typescript";
import manifest from "../deno.json" with { type: "json" };
import npm from "../package.json" with { type: "json" };
import { buildCommand, buildLibrary, COMMAND_ENTRIES } from "./bundling/builds.ts";
import { Packages } from "./bundling/packages.ts";
import { NATIVE_PACKAGE } from "./bundling/rewriting.ts";

/** The two manifests must name the same versions. */
function checkVersions(): void {
  if (npm.version !== manifest.version) throw new Error("package.json has another version");
  const range = npm.optionalDependencies[NATIVE_PACKAGE];
  if (manifest.imports[NATIVE_PACKAGE] !== `npm:${NATIVE_PACKAGE}@${range}`) {
    throw new Error(`package.json has another version of ${NATIVE_PACKAGE}`);
  }
}

/** Writes a module's declarations, and those of the modules that they import. */
function declare(source: string, done: Set<string> = new Set()): void {
  if (done.has(source)) return;
  done.add(source);
  // Only private names lack the annotations that this needs: `deno publish` sees to the others.
  const { outputText } = ts.transpileDeclaration(Deno.readTextFileSync(source), {});
  const text = outputText.replace(/(?<=from "|import\(")(\.[^"]+)\.ts/g, (path, stem) => {
    declare(join(dirname(source), path), done);
    return `${stem}.js`;
  });
  Deno.mkdirSync(join("dist", dirname(source)), { recursive: true });
  // A user's compiler may aim at a version of JavaScript without `using`.
  const lib = text.includes("AsyncDisposable") ? '/// <reference lib="esnext.disposable" />\n' : "";
  Deno.writeTextFileSync(join("dist", source.replace(/\.ts$/, ".d.ts")), lib + text);
}

checkVersions();
Deno.mkdirSync("dist", { recursive: true });
Deno.removeSync("dist", { recursive: true });
using packages = new Packages(["mod.ts", ...COMMAND_ENTRIES]);
const inputs = [
  ...await buildLibrary(packages, "dist"),
  ...await buildCommand(packages, "dist/cli"),
];
Deno.writeTextFileSync("dist/LICENSES.txt", packages.licences(inputs));
declare("mod.ts");
await stop();
