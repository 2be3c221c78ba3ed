/** Peak resident memory, in whole megabytes of 2²⁰ bytes. */

import { execFile } from "node:child_process";
import process from "node:process";

/** A solver is looked at often at first, so that a short run is seen at all. */
const FIRST_PAUSE_MS = 5;
const LONGEST_PAUSE_MS = 250;

/** The most that this process has held since it started. */
export function ownPeakMB(): number {
  return Math.round(process.resourceUsage().maxRSS / 1024);
}

/**
 * Samples what the processes of a group hold together, as no runtime tells a child's own peak. The
 * function that it returns ends that, and gives the most seen: `null` if `ps` never saw them.
 */
export function watchGroup(group: number): () => number | null {
  let peakKB = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isOver = false;
  function sample(pauseMs: number): void {
    execFile("ps", ["-A", "-o", "pgid=", "-o", "rss="], (error, listing) => {
      if (error || isOver) return;
      const members = listing.matchAll(new RegExp(`^ *${group} +(\\d+)`, "gm"));
      peakKB = Math.max(peakKB, [...members].reduce((sum, [, kB]) => sum + Number(kB), 0));
      timer = setTimeout(sample, pauseMs, Math.min(2 * pauseMs, LONGEST_PAUSE_MS));
    });
  }
  sample(FIRST_PAUSE_MS);
  return () => {
    isOver = true;
    clearTimeout(timer);
    return peakKB > 0 ? Math.ceil(peakKB / 1024) : null;
  };
}
