/** Numbers as a reader wants them. */

const PREFIXES = ["", "k", "M", "G", "T", "P"];

/** `1 run`, `12 runs`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Three significant digits: `0.123`, `45.6`, `7.89k`, `1.2M`. */
export function short(value: number): string {
  const rounded = Number(value.toPrecision(3));
  const power = Math.min(Math.floor(Math.log10(Math.abs(rounded)) / 3), PREFIXES.length - 1);
  if (!(power > 0)) return String(rounded);
  return Number((rounded / 1000 ** power).toPrecision(3)) + PREFIXES[power];
}

/** `0.42 ms`, `3.1 s`, `12 min`, `2.5 h`. */
export function duration(ms: number): string {
  if (ms < 999.5) return `${short(ms)} ms`;
  if (ms < 600e3) return `${short(ms / 1e3)} s`;
  return ms < 120 * 60e3 ? `${short(ms / 60e3)} min` : `${short(ms / 3600e3)} h`;
}
