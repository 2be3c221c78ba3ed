/** The tuning numbers of scheduling. */

export const SCHEDULING_PARAMS = {
  /** A sum counts as a precedence if two of its variables span at least this much, as times do. */
  leastTimeSpan: 32,
  /** Up to this many tasks on a machine, each pair gets a variable for the search to order it by. */
  maxPairedTasks: 100,
  /** Up to this many tasks with wide times share a resource by their orders, not by time-tabling. */
  maxOrderedLoads: 16,
  /** The rules on the sets of a machine sit out one call after each run for so many tasks. */
  tasksPerRest: 64,
  /** Energy reasoning tries at most this many ends of intervals in a call. */
  energyDeadlines: 64,
  /** It sits out calls until it averages at most this many steps in each. */
  energyStepsPerCall: 512,
  /** A task's modes are sought through constraints of this size, so many of each variable, and so many in all. */
  modeScope: 6,
  modeBreadth: 8,
  modeReach: 1500,
  /** The most constraints that are visited for all modes together. */
  modeEffort: 4e5,
  /** The most tasks whose modes are tried, to find the one that can start first. */
  modeTrials: 30,
};
