/** What the published algorithms share with the search that runs them, on one thread. */
export class Tally {
  /** Constraint checks, when they are counted. A double is exact up to 2^53. */
  checks: number = 0;
  /** Validity checks, when they are counted. */
  validityChecks: number = 0;
  /** 1 for a variable that a decision of the current branch assigns. */
  readonly assigned: Uint8Array;

  constructor(variables: number) {
    this.assigned = new Uint8Array(variables);
  }
}
