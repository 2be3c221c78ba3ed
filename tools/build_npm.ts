/** Builds `dist/`, the content of the npm package: our code as JavaScript, and its types. */

import { dirname, join, relative } from "@std/path";
import ts from "typescript";
import manifest from "../deno.json" with { type: "json" };
import npm from "../package.json" with { type: "json" };

const imports: Record<string, string> = manifest.imports;

/** The two manifests must name the same versions. */
function checkVersions(): void {
  if (npm.version !== manifest.version) throw new Error("package.json has another version");
  for (const [name, range] of Object.entries(npm.dependencies)) {
    if (name in imports && imports[name] !== `npm:${name}@${range}`) {
      throw new Error(`package.json has another version of ${name}`);
    }
  }
}

/** Splitting keeps lazy imports lazy, and gives the command and the library one copy of each class. */
function bundle(entries: string[]): void {
  const external = Object.entries(npm.dependencies)
    .flatMap(([name, range]) => ["--external", name, "--external", `npm:${name}@${range}`]);
  const { success } = new Deno.Command(Deno.execPath(), {
    args: ["bundle", "--quiet", "--code-splitting", ...external, "--outdir", "dist", ...entries],
    stdout: "inherit",
    stderr: "inherit",
  }).outputSync();
  if (!success) throw new Error("deno bundle failed");
}

function* filesIn(folder: string): Generator<string> {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    yield* isDirectory ? filesIn(`${folder}/${name}`) : [`${folder}/${name}`];
  }
}

/** Points a bundled file at the bundled workers, and at packages by the names that Node knows. */
function relink(file: string): void {
  const workers = `./${relative(dirname(file), "dist/workers").replaceAll("\\", "/")}`;
  const code = Deno.readTextFileSync(file)
    .replace(/(?<=import\.meta\.resolve\(")[./]+workers\/(\w+)\.ts/g, `${workers}/$1.js`)
    .replace(/"npm:(@?[^@"]+)@[^"]+"/g, '"$1"');
  Deno.writeTextFileSync(file, code);
}

/** Writes a module's declarations, and those of the modules that they import. */
function declare(source: string, done: Set<string> = new Set()): void {
  if (done.has(source)) return;
  done.add(source);
  // Only private names lack the annotations that this needs: `deno publish` sees to the others.
  const { outputText } = ts.transpileDeclaration(Deno.readTextFileSync(source), {});
  const text = outputText.replace(/(?<=from ")(\.[^"]+)\.ts/g, (path, stem) => {
    declare(join(dirname(source), path), done);
    return `${stem}.js`;
  });
  Deno.mkdirSync(join("dist", dirname(source)), { recursive: true });
  Deno.writeTextFileSync(join("dist", source.replace(/\.ts$/, ".d.ts")), text);
}

checkVersions();
Deno.mkdirSync("dist", { recursive: true });
Deno.removeSync("dist", { recursive: true });
bundle(["mod.ts", "src/cli/main.ts", ...filesIn("workers")]);
for (const file of filesIn("dist")) if (file.endsWith(".js")) relink(file);
declare("mod.ts");
const bin = npm.bin.arcwise;
Deno.writeTextFileSync(bin, `#!/usr/bin/env node\n${Deno.readTextFileSync(bin)}`);
