/** The tuning numbers of the engine: restarts, conflict analysis and the clause database. */

export const ENGINE_PARAMS = {
  /** Without learning: the failures of the first descent, and the growth of cutoff and ceiling. */
  macCutoff: 30,
  macCutoffGrowth: 1.1,
  macCeilingGrowth: 2,
  /** The same with learning. */
  learningCutoff: 100,
  learningCutoffGrowth: 1.5,
  learningCeilingGrowth: 1.1,
  /** A learning descent also ends after this much work for each failure of its cutoff. */
  learningWorkPerFailure: 4e4,
  /**
   * A descent goes on past its cutoff while the rest of its tree seems less than the hope times
   * the work before it. That guess is usually far too high. Each long descent in vain lowers it.
   */
  firstHope: 100,
  leastHope: 2,
  hopeFall: 3,
  /** It still ends at `early` times the work before it, or `overrunWork` past `late` times. */
  earlyOverrun: 4,
  lateOverrun: 0.5,
  overrunWork: 4e7,
  /** The entries of an implication trail, at 64 bytes each. */
  maxImplications: 2 ** 21 - 8,
  /** An analysis cannot pause. Past this much work it blames the decisions. */
  maxAnalysisWork: 4e6,
  /** Minimising a clause may take this many times the work of finding it, and go this deep. */
  minimisingEffort: 3,
  minimisingDepth: 40,
  /** The first clean-up comes at this many learned clauses, and the next ever further apart. */
  firstCleanUp: 4000,
  cleanUpInterval: 2000,
  cleanUpGrowth: 100,
  /** Clauses with no more glue than this are never forgotten. */
  keptGlue: 2,
  /** In a clean-up, this many literals weigh as much as one level of glue. */
  literalsPerGlue: 20,
  /** Only learned clauses this short are passed on to other strategies. */
  maxSharedClause: 3,
};
