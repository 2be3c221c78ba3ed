/**
 * Runs the type check and the tests against a checkout of denoland/std, in a temporary copy of the
 * project. Usage: `deno task real-std CHECKOUT [TEST_FILES...]`.
 */

import { cpSync, existsSync } from "node:fs";
import { basename, fromFileUrl, join, relative, resolve } from "@std/path";
import manifest from "../deno.json" with { type: "json" };

const PROJECT = fromFileUrl(new URL("../", import.meta.url));
const STAND_INS = "./tools/offline-std";
const LEFT_BEHIND = [".git", "node_modules", "dist", join(STAND_INS)];

function copyProject(checkout: string, copy: string): void {
  const isWanted = (path: string): boolean => !LEFT_BEHIND.includes(relative(PROJECT, path));
  cpSync(PROJECT, copy, { recursive: true, filter: isWanted });
  // Every package, since they import each other.
  const packages = [...Deno.readDirSync(checkout)].map(({ name }) => name)
    .filter((name) => /^[a-z]/.test(name) && existsSync(join(checkout, name, "deno.json")));
  const isSource = (path: string): boolean => !/_test\.ts$|^testdata$/.test(basename(path));
  for (const name of packages) {
    cpSync(join(checkout, name), join(copy, "std", name), { recursive: true, filter: isSource });
  }
  const workspace = manifest.workspace.filter((member) => !member.startsWith(STAND_INS))
    .concat(packages.map((name) => `./std/${name}`));
  Deno.writeTextFileSync(join(copy, "deno.json"), JSON.stringify({ ...manifest, workspace }));
}

async function passes(args: string[], cwd: string): Promise<boolean> {
  return (await new Deno.Command(Deno.execPath(), { args, cwd }).spawn().status).success;
}

const [given = "", ...tests] = Deno.args;
const checkout = resolve(Deno.env.get("INIT_CWD") ?? ".", given);
if (!existsSync(join(checkout, "csv", "parse.ts"))) {
  console.error(`expected the path of a checkout of denoland/std, found "${given}"`);
  Deno.exit(2);
}
const copy = Deno.makeTempDirSync({ prefix: "arcwise-real-std-" });
try {
  copyProject(checkout, copy);
  const steps = tests.length > 0
    ? [["check", ...tests], ["test", "--allow-all", "--no-check", ...tests]]
    : [["task", "check"], ["task", "test"]];
  for (const step of steps) if (!await passes(step, copy)) Deno.exitCode = 1;
} finally {
  Deno.removeSync(copy, { recursive: true });
}
