/** One line of `results.csv`. A number that does not apply is `null`, and such a text is empty. */

export const STATUSES = [
  "sat",
  "optimal",
  "unsat",
  "unknown",
  "wrong",
  "unsupported",
  "error",
  "crash",
] as const;

export type Status = typeof STATUSES[number];

/**
 * The columns, in order. A later release may add some, but `key` stays last: a line whose key is
 * whole was written whole.
 */
export const COLUMNS = {
  instance: "text",
  configuration: "text",
  status: "status",
  complete: "flag",
  ms: "real",
  objective: "integer",
  bound: "integer",
  direction: "text",
  solutions: "digits",
  decisions: "integer",
  failures: "integer",
  checks: "integer",
  validityChecks: "integer",
  values: "integer",
  removed: "integer",
  singletonTests: "integer",
  luckySolutions: "integer",
  inverseConsistent: "flag",
  closure: "text",
  verified: "flag",
  readMs: "real",
  compileMs: "real",
  shaveMs: "real",
  searchMs: "real",
  peakMB: "real",
  message: "text",
  task: "text",
  kCounts: "text",
  timeout: "real",
  group: "text",
  family: "text",
  n: "integer",
  d: "integer",
  e: "integer",
  density: "real",
  arity: "integer",
  tightness: "real",
  seed: "integer",
  key: "text",
} as const;

export type Column = keyof typeof COLUMNS;

interface Types {
  text: string;
  /** A count of any length. */
  digits: string;
  status: Status;
  flag: boolean;
  integer: number | null;
  real: number | null;
}

export type Row = { [Name in Column]: Types[typeof COLUMNS[Name]] };

/** What a run found out. */
export type Measures = Partial<Row>;

export const COLUMN_NAMES = Object.keys(COLUMNS) as Column[];

const BLANKS: Types = {
  text: "",
  digits: "",
  status: "unknown",
  flag: false,
  integer: null,
  real: null,
};

export const BLANK_ROW = Object.fromEntries(
  COLUMN_NAMES.map((name) => [name, BLANKS[COLUMNS[name]]]),
) as Readonly<Row>;

/** Whether the run went wrong, rather than ran out of time. */
export function hasFailed({ status }: Row): boolean {
  return STATUSES.indexOf(status) > STATUSES.indexOf("unknown");
}

/** Whether the run failed without an answer. A wrong answer stands. */
export function isWorthRetrying(row: Row): boolean {
  return hasFailed(row) && row.status !== "wrong";
}
