/** Solves eight queens at once, and leaves the other checks to whoever drives the page. */

import * as checks from "./checks.js";

const seen = { readyWorkers: 0, longestTaskMs: 0 };
new PerformanceObserver((list) => {
  for (const task of list.getEntries()) {
    seen.longestTaskMs = Math.max(seen.longestTaskMs, task.duration);
  }
}).observe({ type: "longtask" });
globalThis.Worker = class extends Worker {
  constructor(...given) {
    super(...given);
    this.addEventListener("message", ({ data }) => seen.readyWorkers += data.type === "ready");
  }
};

const first = checks.queens().then((status) => ({ status, ms: performance.now() }));
globalThis.app = { ...checks, first, seen };
