/** The packaged builds of the source: the library, which runs anywhere, the command, and a page. */

import { join, resolve } from "@std/path";
import { build, type BuildOptions } from "esbuild";
import { EAGER_IN_COMMAND, EAGER_IN_LIBRARY } from "./eager.ts";
import type { Packages } from "./packages.ts";
import { rewriting, ROOT } from "./rewriting.ts";

const MAIN = "src/cli/main.ts";
const SOLVER = "workers/solver.ts";
export const COMMAND_ENTRIES: readonly string[] = [
  MAIN,
  SOLVER,
  "workers/sweep.ts",
  "workers/sandbox.ts",
];

/** Deno keeps a module's compiled code only once an import of it has ended, and Node if asked. */
const LAUNCHER = `#!/usr/bin/env node
if (!globalThis.Deno) process.getBuiltinModule?.("node:module").enableCompileCache?.();
await (await import("./main.js")).run();
`;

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

async function workerAsText(
  packages: Packages,
): Promise<{ inputs: string[]; rewrites: { workerCode: string; script: string } }> {
  const { inputs, text } = await bundle(packages, {
    entryPoints: [SOLVER],
    format: "iife",
    minify: true,
    write: false,
    // A worker borrows the pool that it belongs to, and starts none of its own.
    plugins: [rewriting({ workerCode: "undefined" })],
  });
  const workerCode = 'import("worker-script").then((module) => ({ script: module.default }))';
  return { inputs, rewrites: { workerCode, script: `"use strict";${text}` } };
}

/** Writes a page's code, with the library, as one classic script. That loads from a file too. */
export async function buildPage(
  packages: Packages,
  entry: string,
  outfile: string,
): Promise<string[]> {
  const worker = await workerAsText(packages);
  const { inputs } = await bundle(packages, {
    entryPoints: [entry],
    outfile,
    format: "iife",
    minify: true,
    plugins: [rewriting(worker.rewrites)],
  });
  return [...worker.inputs, ...inputs];
}

/**
 * Writes the library to `folder/mod.js`, with a chunk for each part that is loaded on demand. The
 * workers' code is the text of one such chunk, so that it survives any bundler.
 */
export async function buildLibrary(packages: Packages, folder: string): Promise<string[]> {
  const worker = await workerAsText(packages);
  const { inputs } = await bundle(packages, {
    entryPoints: ["mod.ts"],
    outdir: folder,
    splitting: true,
    chunkNames: "library/[name]-[hash]",
    plugins: [
      rewriting({ ...worker.rewrites, first: { entry: "mod.ts", eager: EAGER_IN_LIBRARY } }),
    ],
  });
  return [...worker.inputs, ...inputs];
}

/** Writes the command to `folder/arcwise.js`, beside its workers. */
export async function buildCommand(packages: Packages, folder: string): Promise<string[]> {
  const { inputs } = await bundle(packages, {
    entryPoints: COMMAND_ENTRIES.map((entry) => `./${entry}`),
    outdir: folder,
    entryNames: "[name]",
    platform: "node",
    mainFields: ["module", "main"],
    splitting: true,
    minify: true,
    external: ["canvas"],
    plugins: [rewriting({
      workerCode: '({ url: import.meta.resolve("./solver.js") })',
      first: { entry: MAIN, eager: EAGER_IN_COMMAND },
    })],
  });
  Deno.writeTextFileSync(join(folder, "arcwise.js"), LAUNCHER);
  return inputs;
}
