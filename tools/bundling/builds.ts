/** The two packaged builds of the source: the library, which runs anywhere, and the command. */

import { fromFileUrl, join, resolve } from "@std/path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import manifest from "../../deno.json" with { type: "json" };
import type { Packages } from "./packages.ts";

export const ROOT: string = fromFileUrl(new URL("../../", import.meta.url));

/** The one package that is not bundled: it is a native module, and optional. */
export const NATIVE_PACKAGE = "@napi-rs/lzma";

const SOLVER = "workers/solver.ts";
export const COMMAND_ENTRIES: readonly string[] = [
  "src/cli/main.ts",
  SOLVER,
  "workers/sweep.ts",
  "workers/sandbox.ts",
];

/** Runs esbuild, and gives the files that it read, and the text of its first output. */
async function bundle(
  packages: Packages,
  options: BuildOptions,
): Promise<{ inputs: string[]; text: string | undefined }> {
  const { metafile, outputFiles } = await build({
    absWorkingDir: ROOT,
    bundle: true,
    format: "esm",
    target: "es2022",
    metafile: true,
    logLevel: "warning",
    ...options,
    plugins: [...options.plugins ?? [], packages.plugin],
  });
  const inputs = Object.keys(metafile!.inputs).map((path) => resolve(ROOT, path));
  return { inputs, text: outputFiles?.[0].text };
}

/**
 * Adapts the source to a build. `workerCode` is the expression that `solverCode` gives in it, and
 * `script` is the text that this can import as "worker-script".
 */
function relinking(workerCode: string, script?: string): Plugin {
  return {
    name: "relinking",
    setup(build): void {
      build.onResolve({ filter: /^worker-script$/ }, ({ path }) => ({ path, namespace: "text" }));
      build.onLoad(
        { filter: /./, namespace: "text" },
        () => ({ contents: script, loader: "text" }),
      );
      build.onLoad({ filter: /pool[\\/]entry\.ts$/ }, () => ({
        contents: `export const solverCode = () => ${workerCode};`,
      }));
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        contents: relinked(Deno.readTextFileSync(path)),
        loader: "ts",
      }));
    },
  };
}

/**
 * Points at the workers where they are built, beside every chunk. The native package is named by an
 * expression, which no later bundler follows: where the import fails, a portable decoder serves.
 */
function relinked(source: string): string {
  const forDeno = manifest.imports[NATIVE_PACKAGE];
  const native = `[${
    JSON.stringify([NATIVE_PACKAGE, forDeno]).slice(1, -1)
  }][+("Deno" in globalThis)]`;
  return source
    .replace(/(?<=import\.meta\.resolve\(")[./]+workers\/(\w+)\.ts/g, "./$1.js")
    .replace(/import\("[./]+workers\/\w+\.ts"\)/g, "undefined")
    .replaceAll(
      new RegExp(`(?<!typeof )import\\("${NATIVE_PACKAGE}"\\)`, "g"),
      `import(/* @vite-ignore */ /* webpackIgnore: true */ ${native})`,
    );
}

/**
 * Writes the library to `folder/mod.js`, with a chunk for each part that is loaded on demand. The
 * workers' code is the text of one such chunk, so that it survives any bundler.
 */
export async function buildLibrary(packages: Packages, folder: string): Promise<string[]> {
  const worker = await bundle(packages, {
    entryPoints: [SOLVER],
    format: "iife",
    minify: true,
    write: false,
    // A worker borrows the pool that it belongs to, and starts none of its own.
    plugins: [relinking("undefined")],
  });
  const code = 'import("worker-script").then((module) => ({ script: module.default }))';
  const { inputs } = await bundle(packages, {
    entryPoints: ["mod.ts"],
    outdir: folder,
    splitting: true,
    chunkNames: "library/[name]-[hash]",
    plugins: [relinking(code, `"use strict";${worker.text}`)],
  });
  return [...worker.inputs, ...inputs];
}

/** Writes the command to `folder/main.js`, beside its workers. */
export async function buildCommand(packages: Packages, folder: string): Promise<string[]> {
  const { inputs } = await bundle(packages, {
    entryPoints: [...COMMAND_ENTRIES],
    outdir: folder,
    entryNames: "[name]",
    platform: "node",
    mainFields: ["module", "main"],
    splitting: true,
    external: ["canvas"],
    plugins: [relinking('({ url: import.meta.resolve("./solver.js") })')],
  });
  const main = join(folder, "main.js");
  Deno.writeTextFileSync(main, `#!/usr/bin/env node\n${Deno.readTextFileSync(main)}`);
  return inputs;
}
