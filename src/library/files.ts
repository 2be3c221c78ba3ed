/** Models from and to the formats of other solvers. */

import type { FormatName } from "../formats/names.ts";
import { checkOptions } from "../jobs/option_table.ts";
import { READ_OPTIONS } from "../jobs/options.ts";
import { UsageError } from "../model/errors.ts";
import { platform } from "../runtime/platform.ts";
import { Pacer, type Task } from "../runtime/task.ts";
import { allOrNothing, type CallOptions, splitOptions } from "./calls.ts";
import { misuse } from "./checks.ts";
import { type Model, modelOf } from "./model.ts";
import { type Domains, DomainsLeft } from "./results.ts";
import { Workspace, workspaceOf } from "./workspace.ts";

/** How to read a model. */
export interface ReadOptions extends CallOptions {
  /** The format, where it is not to be told from the content. */
  readonly format?: FormatName;
  /** How many colours a DIMACS graph may use. */
  readonly colors?: number;
}

/**
 * Reads a model from a path, a URL, a `File` or the bytes of a file, in any format that the command
 * reads, compressed or not. In a page, a string is a URL.
 *
 * It rejects with an `InputError`, with an `UnsupportedError`, or, when
 * stopped, with the signal's reason.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { readModel, solve } from "@arcwise/arcwise";
 *
 * const model = await readModel(new TextEncoder().encode(`
 *   <instance format="XCSP3" type="CSP">
 *     <variables> <var id="x"> 1..9 </var> </variables>
 *     <constraints> <intension> gt(x,7) </intension> </constraints>
 *   </instance>`));
 * const x = model.variable("x");
 * model.add(x.ne(9));
 * assertEquals((await solve(model)).solution?.get(x), 8);
 * ```
 */
export async function readModel(
  source: string | URL | Blob | Uint8Array,
  options: ReadOptions = {},
): Promise<Model> {
  if (
    typeof source !== "string" && ![Uint8Array, URL, Blob].some((kind) => source instanceof kind)
  ) {
    throw misuse("readModel", "a path, a URL, a File or bytes", source);
  }
  if (typeof source === "string" && /^\s*<|\n./.test(source)) {
    throw new UsageError(
      "readModel: a string is a path; pass text as new TextEncoder().encode(text)",
    );
  }
  const [call, others] = splitOptions("readModel", options);
  const settings = checkOptions(READ_OPTIONS, others);
  const instance = await allOrNothing(call, async (signal) => {
    const { readInstance } = await import("../formats/mod.ts");
    if (source instanceof Uint8Array || !(source instanceof Blob) && isOnDisk(source)) {
      return readInstance(source, { ...settings, signal });
    }
    const { bytes, name } = await (await import("../formats/download.ts")).download(source, signal);
    return readInstance(bytes, { ...settings, name, signal });
  });
  return modelOf(Workspace.of(instance));
}

function isOnDisk(source: string | URL): boolean {
  return platform.files !== undefined &&
    (typeof source === "string" || source.protocol === "file:");
}

/**
 * The model as XCSP3 text, reduced to the `domains` of a result if those are given. A predicate
 * becomes a table. When stopped, it rejects with the signal's reason.
 *
 * @example
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * import { Model, range, shave, toXcsp3 } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * model.add(model.intVar("x", range(1, 9)).gt(5));
 * const { domains } = await shave(model);
 * assertStringIncludes(await toXcsp3(model, { domains }), "6..9");
 * ```
 */
export async function toXcsp3(
  model: Model,
  options: CallOptions & { readonly domains?: Domains } = {},
): Promise<string> {
  const workspace = workspaceOf("toXcsp3", model);
  const [call, { domains: _, ...others }] = splitOptions("toXcsp3", options);
  checkOptions({}, others);
  const domains = options.domains && DomainsLeft.rangesOf("toXcsp3", options.domains, workspace);
  const instance = workspace.snapshot();
  for (const { derived, domain } of instance.variables) if (derived) domains?.push(domain);
  return await allOrNothing(call, async (signal) => {
    const { writeXcsp3 } = await import("../formats/xcsp3/write.ts");
    return await new Pacer({ signal }).run(joined(writeXcsp3(instance, domains))) ?? "";
  });
}

function* joined(pieces: Iterable<string>): Task<string> {
  let text = "";
  for (const piece of pieces) {
    text += piece;
    yield;
  }
  return text;
}
