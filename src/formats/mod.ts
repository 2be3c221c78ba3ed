import { InputError } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import { Pacer, type Task } from "../runtime/task.ts";
import { decodeText } from "./decode.ts";
import { decompress } from "./decompress.ts";
import { pathOf, readBytes } from "./files.ts";
import type { FormatName } from "./names.ts";
import { inFile } from "./source.ts";
import { readXcsp3 } from "./xcsp3/read.ts";
import { parseXml } from "./xml.ts";

/** How to read an instance. */
export interface ReadOptions {
  /** The format, where it is not to be told from the content. */
  readonly format?: FormatName;
  /** The number of colours for a DIMACS graph. */
  readonly colors?: number;
  /** What messages call the input. The default is its path. */
  readonly name?: string;
  /** Ends the reading, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Reads an instance from a path, a file URL or the bytes of a file. */
export async function readInstance(
  source: string | URL | Uint8Array,
  options: ReadOptions = {},
): Promise<Instance> {
  const { signal } = options;
  const path = source instanceof Uint8Array ? undefined : await pathOf(source);
  const pacer = new Pacer({ signal });
  async function run<Result>(task: Task<Result>): Promise<Result> {
    const result = await pacer.run(task);
    signal?.throwIfAborted();
    return result!;
  }
  try {
    const bytes = path === undefined ? source as Uint8Array : await readBytes(path);
    if (!bytes) throw new InputError("this is a folder");
    const text = decodeText(await decompress(bytes, signal));
    if (!/\S/.test(text)) throw new InputError("the file is empty");
    return await run(readXcsp3(await run(parseXml(text))));
  } catch (error) {
    throw inFile(error, options.name ?? path);
  }
}
