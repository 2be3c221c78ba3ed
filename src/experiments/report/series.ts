/** How each configuration looks in the figures. */

import { groupBy, isFinished, type Study } from "../analysis/study.ts";
import { mean } from "../analysis/metrics.ts";

export interface Series {
  readonly column: number;
  readonly label: string;
  readonly color: string;
  readonly dash: string;
}

/** Chosen to stay distinct for colour-blind readers. Dashes tell the rest apart. */
const COLORS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#222222",
  "#999999",
];
const DASHES = ["none", "7 4", "2 3", "9 3 2 3"];
const MAX_SERIES = 16;
const MAX_LABEL = 32;

/** The configurations to draw: all, or the baseline and as many of the best as can be told apart. */
export function seriesOf(study: Study, baseline: number): Series[] {
  const scores = study.configurations.map((_, column) => {
    const solved = study.cases.map(({ rows }) => rows[column]).filter(isFinished);
    return { column, solved: solved.length, ms: mean(solved.map(({ ms }) => ms)) ?? 0 };
  });
  const labels = labelsOf(study.configurations);
  const drawn = scores
    .sort((a, b) =>
      +(b.column === baseline) - +(a.column === baseline) || b.solved - a.solved || a.ms - b.ms
    )
    .slice(0, MAX_SERIES)
    .sort((a, b) => a.column - b.column)
    .map(({ column }) => ({ column, label: labels[column] }));
  // With more lines than colours, `ac3 lex` and `ac3 comp` share one, if such kinds can be told.
  const kinds = [...groupBy(drawn, ({ label }) => label.split(" ")[0]).values()];
  const byKind = drawn.length > COLORS.length && kinds.length <= COLORS.length &&
    kinds.every(({ length }) => length <= DASHES.length);
  return drawn.map((line, i) => {
    const kind = kinds.findIndex((members) => members.includes(line));
    const [color, dash] = byKind
      ? [kind, kinds[kind].indexOf(line)]
      : [i % COLORS.length, Math.floor(i / COLORS.length)];
    return { ...line, color: COLORS[color], dash: DASHES[dash] };
  });
}

/** The configuration with a name, whole or as the figures shorten it; -1 if there is none. */
export function columnCalled({ configurations }: Study, name: string): number {
  return (configurations.includes(name) ? configurations : labelsOf(configurations)).indexOf(name);
}

/** The named configuration, or the first where the study lacks it. */
export function baselineIn(study: Study, name: string | undefined): number {
  return name === undefined ? 0 : Math.max(0, columnCalled(study, name));
}

/** Short names: `solve search=mac ac=ac3 arcOrder=lex` is `ac3 lex` among others like it. */
export function labelsOf(names: readonly string[]): string[] {
  const wordLists = names.map((name) => name.split(" "));
  const labels = wordLists.map((words) => {
    const kin = wordLists.filter(([first]) => first === words[0]);
    const isShared = (word: string, i: number): boolean =>
      i === 0
        ? kin.length === names.length || kin.length > 1 && /^s(olve|have)$/.test(word)
        : kin.every((other) => other.includes(word));
    const own = kin.length > 1 ? words.filter((word, i) => !isShared(word, i)) : words;
    const label = own.join(" ").replace(/\b\w+=(?=[a-z])/g, "") || words[0];
    return label.length > MAX_LABEL ? `${label.slice(0, MAX_LABEL - 1)}…` : label;
  });
  return labels.map((label, i) =>
    labels.indexOf(label) === labels.lastIndexOf(label) ? label : `${label} (${i + 1})`
  );
}
