/** The tuning numbers of compiling. */

export const COMPILE_PARAMS = {
  /** In search, an interval with more values is held as bounds. */
  wideAboveInSearch: 1 << 10,
  /** The same where the strength of propagation is part of the result, as in shaving. */
  wideAboveInShaving: 1 << 16,
  /** A longer sum is kept up to date instead of being added up at each call. */
  shortSumTerms: 12,
  /** The most rounds of presolve. 0 turns it off. */
  presolveRounds: 12,
  /** Presolve goes on while a round makes one reduction for this many rows. */
  rowsPerReduction: 200,
  /** How many terms one search of presolve may look at: for totals, cliques or patterns. */
  presolveEffort: 4e6,
  /** Interchangeable blocks are sought in a model of at most this many terms. */
  maxSymmetryTerms: 60_000,
  /** Blocks are counted by pattern up to this many patterns, and this many for each variable. */
  maxPatterns: 3000,
  patternsPerVariable: 4,
  /** The patterns of a block with more variables are not sought. */
  maxRoles: 200,
  /** The most sweeps over the constraints that tighten bounds before lowering. */
  boundSweeps: 8,
};
