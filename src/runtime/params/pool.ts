/** The tuning numbers of the worker pool. */

export const POOL_PARAMS = {
  /** How long a pool keeps idle workers, where they do not keep the process alive. */
  idleWorkerMs: 3000,
  /** The command starts a worker before it reads a file of this many bytes: to shave, to search. */
  shaveWarmBytes: 40_000,
  searchWarmBytes: 2_000_000,
  /** A search runs alone for this long before it starts a worker, which holds it up. */
  aloneMs: 100,
  /** The same, if a worker is idle. Then only the copying of the model holds it up. */
  aloneWarmMs: 5,
  /** A shaving takes the idle workers once its singleton tests have lasted this long. */
  lastingTestsMs: 15,
  /** A shaving starts a worker if this much testing is left, once it has tested long enough to tell. */
  worthAWorkerMs: 400,
  paceKnownMs: 40,
  /** A worker repeats much that comes before the first test, which counts this many times. */
  setUpWeight: 4,
  /** Tests that are searches have no steady pace. Once they have lasted this long, they mostly go on. */
  lastingSearchesMs: 400,
  /** A table with this many cells, and its masks, are held once for all threads. */
  sharedTableCells: 4096,
};
