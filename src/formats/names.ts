/**
 * The formats that can be read, by the names that `--format` takes.
 *
 * @internal
 */
export const FORMAT_NAMES = [
  "xcsp3",
  "xcsp2",
  "celar",
  "rlfap",
  "model-rb",
  "col",
  "cnf",
  "flatzinc",
] as const;

/** The name of an input format. */
export type FormatName = typeof FORMAT_NAMES[number];
