/** Time and memory of whole processes. */

export interface Run {
  readonly ms: number;
  readonly output: string;
  /** Whether it was stopped, so that `ms` and `peakMiB` are lower bounds. */
  readonly capped: boolean;
  /** The most resident memory. Only `weighed` knows it. */
  readonly peakMiB?: number;
}

/** The installed command, which starts faster than the source. */
export const ARCWISE: readonly string[] = ["arcwise"];
const ARCWISE_CAP_S = 60;

/** A command runs again until it has run this often or this long. */
const REPEATS = { count: 3, ms: 1000 };

/** One run, stopped after `cap` seconds. */
async function once([program, ...args]: readonly string[], cap: number): Promise<Run> {
  const start = performance.now();
  const child = new Deno.Command(program, { args, stdout: "piped", stderr: "piped" }).spawn();
  const timer = setTimeout(() => child.kill("SIGKILL"), 1000 * cap);
  const { stdout, stderr } = await child.output();
  const ms = performance.now() - start;
  clearTimeout(timer);
  const decoder = new TextDecoder();
  return { ms, output: decoder.decode(stdout) + decoder.decode(stderr), capped: ms >= 1000 * cap };
}

/** The runs of a command: several if they are short. */
export async function timed(command: readonly string[], cap: number): Promise<Run[]> {
  const runs: Run[] = [];
  for (let spent = 0; runs.length < REPEATS.count && spent < REPEATS.ms;) {
    const run = await once(command, cap);
    runs.push(run);
    spent += run.capped ? Infinity : run.ms;
  }
  return runs;
}

/** One run with its peak memory. The two wrappers add a few milliseconds. */
export async function weighed(command: readonly string[], cap: number): Promise<Run> {
  const limit = ["timeout", "--foreground", "--signal=KILL", `${cap}`];
  const run = await once(["time", "--format=peak %M", ...limit, ...command], 2 * cap + 10);
  const peakMiB = Number(/peak (\d+)\s*$/.exec(run.output)?.[1]) / 1024;
  return { ...run, peakMiB, capped: run.ms >= 1000 * cap };
}

/** The runs of arcwise. A first one, which is not among them, warms the caches and is weighed. */
export async function arcwise(args: readonly string[], cap = ARCWISE_CAP_S): Promise<Run[]> {
  const command = [...ARCWISE, ...args];
  const first = await weighed(command, cap);
  if (first.ms > 3 * REPEATS.ms) return [first];
  return (await timed(command, cap)).map((run) => ({ ...run, peakMiB: first.peakMiB }));
}

/** The item of median time, or the slower of the two in the middle. */
export function median<Item extends { readonly ms: number }>(items: readonly Item[]): Item {
  return items.toSorted((a, b) => a.ms - b.ms)[items.length >> 1];
}
