/**
 * Compiles the AssemblyScript of each kernel, src/kernels/NAME/assembly/mod.ts, to
 * src/kernels/NAME/generated.ts. The output is committed, so that users never need the compiler.
 *
 *     deno task kernels [--check] [NAME...]
 *
 * With `--check` it writes nothing, and fails if a module is not what its source compiles to.
 */
import asc from "assemblyscript/asc";
import { Buffer } from "node:buffer";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const KERNELS = fileURLToPath(new URL("../src/kernels/", import.meta.url));
const FLAGS = [
  ["--enable", "simd,threads"],
  ["--runtime", "stub"],
  ["--use", "abort="],
  ["--optimizeLevel", "3", "--shrinkLevel", "0", "--noAssert"],
  ["--importMemory", "--noExportMemory", "--sharedMemory", "--maximumMemory", "65536"],
].flat();

/**
 * Bridges the compiler and Deno's formatter and linter. They want `type` and `.ts` in imports,
 * which it does not take; and they cannot parse a decorator on a function, so that is a comment.
 */
function readSource(file: string, folder: string): string | null {
  const path = resolve(folder, file);
  if (!existsSync(path)) return null;
  return readFileSync(path, "utf8")
    .replace(
      /^(import|export) [^;]* from "[^"]*";/gm,
      (line) => line.replace(/\btype |\.ts(?=")/g, ""),
    )
    .replaceAll("// @inline", "@inline");
}

async function compile(name: string): Promise<Uint8Array> {
  const outputs = new Map<string, Uint8Array | string>();
  const { error, stderr } = await asc.main(
    [`${name}/assembly/mod.ts`, "--baseDir", KERNELS, "-o", "binary", "-t", "text", ...FLAGS],
    {
      readFile: readSource,
      writeFile: (file: string, content: Uint8Array | string) => void outputs.set(file, content),
    },
  );
  if (error) throw new Error(`${name} does not compile:\n${stderr.toString()}`);
  // All kernels and threads share one memory, and each instantiation would write the data anew.
  if (/^ \(data /m.test(outputs.get("text") as string)) {
    throw new Error(`${name} has static data: use globals, or a block of the arena`);
  }
  return outputs.get("binary") as Uint8Array;
}

function moduleText(name: string, binary: Uint8Array): string {
  return `// Generated from assembly/mod.ts by \`deno task kernels\`. Do not edit.
export const ${name.toUpperCase()}_WASM: string =
  "${Buffer.from(binary).toString("base64")}";
`;
}

function allNames(): string[] {
  return readdirSync(KERNELS).filter((name) => existsSync(`${KERNELS}${name}/assembly`));
}

const checking = process.argv.includes("--check");
const named = process.argv.slice(2).filter((argument) => argument !== "--check");
for (const name of named.length > 0 ? named : allNames()) {
  const path = `${KERNELS}${name}/generated.ts`;
  const text = moduleText(name, await compile(name));
  if (!checking) writeFileSync(path, text);
  else if (!existsSync(path) || readFileSync(path, "utf8") !== text) {
    console.error(`${path} is stale: run \`deno task kernels\``);
    process.exitCode = 1;
  }
}
