/** The two forms of what `shave` prints. */

import type { ShaveOutcome } from "../jobs/outcome.ts";
import type { Instance } from "../model/instance.ts";
import { type Ranges, sizeOf, valuesOf } from "../model/ranges.ts";
import type { Variable } from "../model/term.ts";
import type { Destination } from "./destination.ts";
import { rounded, statsComments, STATUS_LINES } from "./job.ts";
import { membersOf } from "./json.ts";

/** In JSON, a domain with more values is given by its intervals. */
const MAX_LISTED_VALUES = 1 << 20;

/** Prints an outcome as one JSON object, or as lines in the style of the competition. */
export async function reportShaving(
  out: Destination,
  instance: Instance | undefined,
  { solution, domains, stats, ...summary }: ShaveOutcome & { stats: { readMs: number } },
  options: { json?: boolean; quiet?: boolean; domains?: boolean },
): Promise<void> {
  const { variables = [], symbols = [] } = instance ?? {};
  const symbolsOf = ({ id, symbolic }: Variable): string[] | undefined =>
    symbolic ? valuesOf(domains[id]).map((value) => symbols[value]) : undefined;

  if (options.json) {
    const valueOf = ({ id, symbolic }: Variable): number | string =>
      symbolic ? symbols[solution![id]] : solution![id];
    const byName = solution && new Map(variables.map((x) => [x.name, valueOf(x)]));
    out.write(`{${membersOf({ ...summary, solution: byName })}`);
    if (options.domains) {
      out.write(',"domains":{');
      for (const x of variables) {
        const values = JSON.stringify(symbolsOf(x) ?? jsonDomain(domains[x.id]));
        out.write(`${x.id > 0 ? "," : ""}${JSON.stringify(x.name)}:${values}`);
      }
      out.write("}");
    }
    out.write(`,${membersOf({ stats: rounded(stats) })}}\n`);
    return;
  }

  const { status, complete, values, removed, removedByAc, luckySolutions, inverseConsistent } =
    summary;
  out.write(STATUS_LINES[status]);
  if (solution) {
    const { instantiationWriter } = await import("../formats/xcsp3/instantiation.ts");
    out.write(`v ${instantiationWriter(instance!)(solution)}\n`);
  }
  out.write(`d VALUES ${values}\nd REMOVED ${removed}\n`);
  if (luckySolutions > 0) out.write(`d LUCKY SOLUTIONS ${luckySolutions}\n`);
  if (inverseConsistent) out.write("d INVERSE CONSISTENT\n");
  if (!complete) out.write("d INCOMPLETE\n");
  for (const x of options.domains ? variables : []) {
    const words = symbolsOf(x) ??
      intervalsOf(domains[x.id]).map(([low, high]) => low === high ? low : `${low}..${high}`);
    out.write(`d DOMAIN ${[x.name, ...words].join(" ")}\n`);
  }
  if (options.quiet) return;
  const share = (100 * removed / Math.max(1, values)).toFixed(1);
  const split = `${removedByAc} by arc consistency and ${removed - removedByAc} beyond it`;
  out.write(`c removed ${removed} of ${values} values (${share}%): ${split}\n`);
  out.write(statsComments(stats));
}

function jsonDomain(domain: Ranges): number[] | number[][] {
  return sizeOf(domain) > MAX_LISTED_VALUES ? intervalsOf(domain) : valuesOf(domain);
}

function intervalsOf(ranges: Ranges): number[][] {
  return Array.from({ length: ranges.length / 2 }, (_, i) => ranges.slice(2 * i, 2 * i + 2));
}
