/** The tuning numbers of the search of a hard subproblem. */

export const SUBPROBLEM_PARAMS = {
  /** A subproblem is chosen from at least this many recent failures. */
  subproblemFailures: 50,
  /** It must have caused the least share of them, and grows until it has caused enough. */
  subproblemLeastBlame: 0.7,
  subproblemEnoughBlame: 0.998,
  /** Reviews of the choice come ever more rarely, since the arena never frees a kernel search. */
  subproblemReview: 1e6,
  subproblemReviewGrowth: 1.3,
  /** It has the whole share while it should end within this many times all the work so far. */
  subproblemPatience: 6,
  /** The weight of a subproblem that will not end, and the weight while there is none. */
  leastSubproblemWeight: 0.003,
  idleSubproblemWeight: 0.2,
  /** What each subproblem with a solution leaves of the weight of the next ones. */
  subproblemDisappointment: 0.5,
  /** A search of fewer steps is over before another thread could be of use. */
  subproblemSharedSteps: 50,
  /** One that threads share is given this many times its forecast before it is doubted. */
  subproblemMargin: 4,
};
