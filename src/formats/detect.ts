/** Tells the format of a text from its content. */

import { InputError, UnsupportedError } from "../model/errors.ts";
import { FORMAT_NAMES, type FormatName } from "./names.ts";
import { quoted } from "./source.ts";

/** The length of the preamble, on a line of its own. */
const BINARY_GRAPH = /^\s*\d+\s*[cp]\s/;

/** A MiniZinc model counts too, so that the reader can say how to run it. */
const FLATZINC_ITEM =
  /(?:predicate|var|array|constraint|solve|set\s+of|include|enum)\b|(?:int|bool|float)\s*:/y;

function startsAsFlatZinc(text: string): boolean {
  const skipped = /\s+|%.*|\/\*[^]*?\*\//y;
  FLATZINC_ITEM.lastIndex = 0;
  while (skipped.test(text)) FLATZINC_ITEM.lastIndex = skipped.lastIndex;
  return FLATZINC_ITEM.test(text);
}

/** The format that a text is in. The two formats of radio links have one reader, and one answer. */
export function detectFormat(text: string): FormatName {
  if (/^\s*</.test(text)) {
    for (
      const [, first] of text.matchAll(/<!--[^]*?(?:-->|$)|<(presentation|domains|variables)\b/g)
    ) {
      if (first) return first === "variables" ? "xcsp3" : "xcsp2";
    }
    return "xcsp3";
  }
  if (startsAsFlatZinc(text)) return "flatzinc";
  const problem = /^[^\S\r\n]*p[^\S\r\n]+(cnf|wcnf|edges?|col|band)\b/im.exec(text)?.[1]
    .toLowerCase();
  if (problem === "wcnf") throw new UnsupportedError("weighted CNF");
  if (problem === "band") throw new UnsupportedError("bandwidth colouring (p band)");
  if (problem && problem !== "cnf" && BINARY_GRAPH.test(text)) {
    throw new UnsupportedError("DIMACS graphs in the binary format (.col.b)");
  }
  if (problem) return problem === "cnf" ? "cnf" : "col";
  const [line] = /^[^\S\r\n]*(?![c#%]|\/\/)\S.{0,200}/im.exec(text) ?? [];
  if (line === undefined) throw new InputError("the file has only comments");
  if (/^\s*e\s+\d+\s+\d/i.test(line)) return "col";
  if (/^\s*\d+\s+\d+\s*:/.test(line)) return "model-rb";
  if (/^\s*\d+(\s+\d+\s+([A-Z]\s+)?[=>])?[\d\s]*$/.test(line)) return "rlfap";
  const hint = `expected one of ${FORMAT_NAMES.join(", ")}`;
  throw new InputError(`unknown format, starting with ${quoted(line.trim())}: ${hint}`);
}
