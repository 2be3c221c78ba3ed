/** Reads an instance in any format, from a file or from bytes. */

import { InputError, UsageError } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import { MAX_VALUE } from "../model/ranges.ts";
import { Pacer, type Task } from "../runtime/task.ts";
import { detectFormat } from "./detect.ts";
import { pathOf, readBytes, textOf } from "./files.ts";
import { FORMAT_NAMES, type FormatName } from "./names.ts";
import { inFile } from "./source.ts";
import { readXcsp3 } from "./xcsp3/read.ts";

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
  signal?.throwIfAborted();
  const path = source instanceof Uint8Array ? undefined : pathOf(source);
  try {
    const text = await contentOf(path ?? source as Uint8Array, signal);
    const format = options.format ?? (text === undefined ? "celar" : detectFormat(text));
    checkOptions(format, options.colors);
    const task = await readerOf(format, text, path, options);
    const instance = await new Pacer({ signal }).run(task);
    signal?.throwIfAborted();
    return instance!;
  } catch (error) {
    throw inFile(error, options.name ?? path);
  }
}

/** The text of a file, or `undefined` for a folder. Its bytes can be freed on return. */
export async function contentOf(
  source: string | Uint8Array,
  signal?: AbortSignal,
): Promise<string | undefined> {
  const bytes = typeof source === "string" ? await readBytes(source) : source;
  const text = bytes && await textOf(bytes, signal);
  if (text !== undefined && !/\S/.test(text)) throw new InputError("the file is empty");
  return text;
}

function checkOptions(format: FormatName, colors: number | undefined): void {
  if (!FORMAT_NAMES.includes(format)) {
    throw new UsageError(`format must be one of ${FORMAT_NAMES.join(", ")}, found ${format}`);
  }
  if (colors === undefined) {
    if (format === "col") {
      throw new UsageError("a DIMACS graph needs a number of colours (--colors N)");
    }
  } else if (format !== "col") {
    throw new UsageError(
      `--colors is for DIMACS graphs, and the format of this input is ${format}`,
    );
  } else if (!Number.isInteger(colors) || colors < 1 || colors > MAX_VALUE) {
    throw new UsageError(`--colors must be an integer from 1 to ${MAX_VALUE}, found ${colors}`);
  }
}

/** Of the rarer readers, it loads only the one that is needed. */
async function readerOf(
  format: FormatName,
  text: string | undefined,
  path: string | undefined,
  { colors, signal }: ReadOptions,
): Promise<Task<Instance>> {
  if (format === "celar" || format === "rlfap") {
    if (path === undefined) {
      throw new InputError(
        "a radio link instance is three files, so it is read by path. For a CNF with no header, give the format cnf",
      );
    }
    const { loadLinkFiles } = await import("./radio_link_files.ts");
    const { readRadioLinks } = await import("./radio_links.ts");
    return readRadioLinks(await loadLinkFiles(path, text === undefined, signal));
  }
  if (text === undefined) throw new InputError(`this is a folder, and ${format} needs a file`);
  switch (format) {
    case "xcsp3":
      return readXcsp3(text);
    case "xcsp2":
      return (await import("./xcsp2/read.ts")).readXcsp2(text);
    case "model-rb":
      return (await import("./model_rb.ts")).readModelRb(text);
    case "col":
      return (await import("./dimacs.ts")).readGraph(text, colors!);
    case "flatzinc": {
      const { readFlatZinc } = await import("./flatzinc/read.ts");
      return function* (): Task<Instance> {
        return (yield* readFlatZinc(text)).instance;
      }();
    }
    case "cnf":
      return (await import("./dimacs.ts")).readCnf(text);
  }
}
