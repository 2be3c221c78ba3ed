import { assertMatch, assertRejects } from "@std/assert";
import { readInstance, type ReadOptions } from "../../src/formats/mod.ts";
import { writeXcsp3 } from "../../src/formats/xcsp3/write.ts";
import { InputError } from "../../src/model/errors.ts";
import type { Instance } from "../../src/model/instance.ts";
import type { Ranges } from "../../src/model/ranges.ts";
import { solutionsOf } from "../support/brute_force.ts";

export function bytesOf(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(text);
}

export function read(text: string, options: ReadOptions = {}): Promise<Instance> {
  return readInstance(bytesOf(text), options);
}

export async function count(text: string, options: ReadOptions = {}): Promise<number> {
  return solutionsOf(await read(text, options)).length;
}

export function written(instance: Instance, domains?: Ranges[]): string {
  return [...writeXcsp3(instance, domains)].join("");
}

/** An XCSP3 file whose variables are on line 2, constraints on line 3 and the rest on line 4. */
export function xcsp3(variables: string, constraints = "", rest = ""): string {
  return `<instance format="XCSP3" type="CSP">\n<variables>${variables}</variables>\n` +
    `<constraints>${constraints}</constraints>\n${rest}</instance>\n`;
}

export function array(size: string, domain: string, id = "x"): string {
  return `<array id="${id}" size="${size}"> ${domain} </array>`;
}

export async function assertRefused(
  text: string | Uint8Array,
  message: RegExp,
  options: ReadOptions = {},
) {
  const bytes = typeof text === "string" ? bytesOf(text) : text;
  const error = await assertRejects(
    () => readInstance(bytes, { name: "in", ...options }),
    InputError,
  );
  assertMatch(error.message, message);
}

/** Runs a test on a new folder that holds the files. */
export async function withFiles(
  files: Record<string, string>,
  test: (folder: string) => Promise<void>,
) {
  const folder = Deno.makeTempDirSync();
  try {
    for (const [name, text] of Object.entries(files)) {
      Deno.writeTextFileSync(`${folder}/${name}`, text);
    }
    await test(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
