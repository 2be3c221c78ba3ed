/** The rows on solving, against the peers. */

import { nameOf, wholeTime } from "./figures.ts";
import { arcwise, type Run, timed } from "./processes.ts";
import type { Figure, Tables } from "./tables.ts";

/** Each peer's command, but for the file, which is its first argument. */
const PEERS = {
  "cosoco": ["cosoco"],
  "cosoco on two": ["cosoco", "-nbcores=2"],
  "ACE": ["ace", "-npc"],
};

export interface Contest {
  readonly table: string;
  readonly files: readonly string[];
  readonly peers: readonly (keyof typeof PEERS)[];
  /** For arcwise. */
  readonly options?: readonly string[];
}

/** Solving against the fastest of the peers. Each is stopped once it is slower than an earlier one. */
export async function solving(tables: Tables, cap: number, contest: Contest): Promise<void> {
  for (const file of contest.files) {
    const ours = await arcwise(["solve", file, ...contest.options ?? []]);
    const runs = [...ours];
    let best: Figure | undefined;
    for (const peer of contest.peers) {
      const [program, ...options] = PEERS[peer];
      const limit = Math.min(cap, (best?.value ?? Infinity) / 1000);
      const theirs = await timed([program, file, ...options], limit);
      const time = wholeTime(peer, theirs);
      if (!best || (!time.capped && time.value < best.value)) best = time;
      runs.push(...theirs);
    }
    tables.compare(contest.table, nameOf(file), "ms", wholeTime("arcwise", ours), best!);
    tables.agree(nameOf(file), runs.filter(({ capped }) => !capped).map(statusOf));
  }
}

function statusOf({ output }: Run): string {
  return /\bs ((UN)?SATISFIABLE)/.exec(output)?.[1] ?? "no answer";
}
