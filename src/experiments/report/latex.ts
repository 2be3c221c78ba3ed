/** Tables as LaTeX that needs no package. */

import type { Cell, Table } from "../analysis/summary.ts";

export interface CaptionedTable extends Table {
  readonly name: string;
  readonly caption: string;
}

/** A table with more is continued in another, as one float cannot span pages. */
const MAX_ROWS = 36;
const MAX_COLUMNS = 12;

/** `\@nodocument` becomes `\relax` at `\begin{document}`. The page is wide, for wide tables. */
const OPENING = String.raw`% Written by arcwise report. Compile this file, or \input it in a paper.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\arcwiseBreak{}\def\arcwiseEnd{}
\else
  \documentclass{article}
  \setlength{\paperwidth}{42cm}\setlength{\textwidth}{39cm}\setlength{\oddsidemargin}{-1cm}
  \ifdefined\pdfpagewidth\pdfpagewidth=\paperwidth\fi
  \def\arcwiseBreak{\clearpage}\def\arcwiseEnd{\end{document}}
  \begin{document}
\fi
`;

const SYMBOLS: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\texttt{\\char34}",
  // At the start of a row, these two would be taken for arguments of `\\`.
  "[": "{[}",
  "*": "{*}",
  "±": "$\\pm$",
  "×": "$\\times$",
  "…": "\\dots{}",
  "ß": "\\ss{}",
  "ø": "\\o{}",
  "ł": "\\l{}",
};

const ACCENTS: Readonly<Record<string, string>> = {
  "\u0300": "`",
  "\u0301": "'",
  "\u0302": "^",
  "\u0303": "~",
  "\u0308": '"',
  "\u030a": "r",
  "\u030c": "v",
  "\u0327": "c",
};

export function latexOf(tables: readonly CaptionedTable[]): string {
  return `${OPENING}\n${tables.flatMap(floatsOf).join("\\arcwiseBreak\n\n")}\n\\arcwiseEnd\n`;
}

function floatsOf({ name, caption, head, rows }: CaptionedTable): string[] {
  const [, ...others] = head.keys();
  const pieces = chunks(others, MAX_COLUMNS - 1).flatMap((columns) =>
    chunks(rows, MAX_ROWS).map((part) => ({ columns: [0, ...columns], part }))
  );
  return pieces.map(({ columns, part }, i) => {
    const line = (cells: readonly Cell[]): string =>
      `${columns.map((j) => cellOf(cells[j])).join(" & ")} \\\\`;
    return [
      "\\begin{table}[htbp]",
      "\\centering\\small",
      `\\caption{${escaped(caption)}${i > 0 ? " (Continued.)" : ""}}`,
      `\\label{tab:${name}${i > 0 ? `-${i + 1}` : ""}}`,
      `\\begin{tabular}{l${"r".repeat(columns.length - 1)}}`,
      "\\hline",
      line(head.map((text) => ({ text }))),
      "\\hline",
      ...part.map(line),
      "\\hline",
      "\\end{tabular}",
      "\\end{table}\n",
    ].join("\n");
  });
}

function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  const length = Math.ceil(items.length / size);
  return Array.from({ length }, (_, i) => items.slice(i * size, (i + 1) * size));
}

function cellOf({ text, best }: Cell): string {
  const shown = escaped(text).replace(/^-(?=\d)/, () => "$-$");
  return best ? `\\textbf{${shown}}` : shown;
}

/** A character that plain LaTeX has no glyph for is shown by its code. */
function escaped(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[^\w .,:;=+/()'!?@\]-]|_/gu, (character) => {
    if ("#$%&_{}".includes(character)) return `\\${character}`;
    const [letter, mark, more] = character.normalize("NFD");
    if (/[a-z]/i.test(letter) && mark in ACCENTS && !more) return `\\${ACCENTS[mark]}{${letter}}`;
    const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
    return SYMBOLS[character] ?? `{[}U+${code}]`;
  });
}
