import { compareMemory, nameOf, wholeTime } from "./figures.ts";
import { arcwise, median, type Run, timed, weighed } from "./processes.ts";
import type { Figure, Tables } from "./tables.ts";

interface Peer {
  readonly name: string;
  run(file: string, cap: number): Promise<Run>;
}

/** ACE always runs this long if it needs to, for its peak memory to mean something. */
const LEAST_ACE_S = 2;

export const ACE: Peer = {
  name: "ACE",
  run: (file, cap) => weighed(["ace", file, "-npc"], Math.max(cap, LEAST_ACE_S)),
};

export const COSOCO: Peer = {
  name: "cosoco",
  run: async (file, cap) => median(await timed(["cosoco", file], cap)),
};

export const COSOCO_ON_TWO: Peer = {
  name: "cosoco on two",
  run: async (file, cap) => median(await timed(["cosoco", file, "-nbcores=2"], cap)),
};

/**
 * Solving against the fastest of `peers`. Each is stopped once it is slower than an earlier one.
 * With the default number of threads, it also compares peak memory with ACE's.
 */
export async function solving(
  tables: Tables,
  table: string,
  files: readonly string[],
  peers: readonly Peer[],
  cap: number,
  threads?: number,
): Promise<void> {
  for (const file of files) {
    const ours = await arcwise(["solve", file, ...threads ? ["--threads", `${threads}`] : []]);
    const theirs = new Map<Peer, Run>();
    let best: Figure | undefined;
    for (const peer of peers) {
      const run = await peer.run(file, Math.min(cap, (best?.value ?? Infinity) / 1000));
      theirs.set(peer, run);
      if (!best || (!run.capped && run.ms < best.value)) best = wholeTime(peer.name, [run]);
    }
    tables.compare(table, nameOf(file), "ms", wholeTime("arcwise", ours), best!);
    if (!threads) {
      if (!theirs.has(ACE)) theirs.set(ACE, await ACE.run(file, 0));
      compareMemory(tables, file, ours[0], theirs.get(ACE)!);
    }
    const finished = [...ours, ...theirs.values()].filter(({ capped }) => !capped);
    tables.agree(nameOf(file), finished.map(statusOf));
  }
}

function statusOf({ output }: Run): string {
  return /\bs ((UN)?SATISFIABLE)/.exec(output)?.[1] ?? "no answer";
}
