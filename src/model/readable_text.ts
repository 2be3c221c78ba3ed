/** Terms in the usual notation of mathematics, for messages and conflicts. No reader takes it. */

import { isVariable, type Operator, type Term } from "./term.ts";

const MAX_ITEMS = 12;
const MAX_LEVELS = 12;

/** The sign of each operator that stands between its operands, and how tightly it binds. */
export const INFIX: Partial<Record<Operator, readonly [sign: string, binding: number]>> = {
  iff: ["<->", 1],
  imp: ["->", 1],
  or: ["or", 2],
  xor: ["xor", 2],
  and: ["and", 3],
  eq: ["=", 4],
  ne: ["!=", 4],
  lt: ["<", 4],
  le: ["<=", 4],
  ge: [">=", 4],
  gt: [">", 4],
  add: ["+", 5],
  sub: ["-", 5],
  mul: ["*", 6],
  div: ["/", 6],
  mod: ["%", 6],
};
const COMPARING = 4;
const TIGHTEST = 7;

/** Such as `colour = "red" -> doors <= 2`. Long lists and deep terms are cut. */
export function readableText(term: Term, symbols: readonly string[] = []): string {
  return textOf(term, symbols, 0, MAX_LEVELS);
}

/** A term that is compared with `peers`. Beside a symbolic variable, a number is a symbol. */
export function peerText(term: Term, peers: readonly Term[], symbols: readonly string[]): string {
  const isSymbol = typeof term === "number" && term in symbols &&
    peers.some((peer) => isVariable(peer) && peer.symbolic);
  return isSymbol ? JSON.stringify(symbols[term]) : readableText(term, symbols);
}

export function listed<Item>(
  items: readonly Item[],
  text: (item: Item, i: number) => string,
  separator: string = ", ",
): string {
  const shown = items.slice(0, MAX_ITEMS).map((item, i) => text(item, i));
  if (items.length > MAX_ITEMS) shown.push(`… ${items.length - MAX_ITEMS} more`);
  return shown.join(separator);
}

/** It is put in brackets unless it binds tighter than `around`. */
function textOf(term: Term, symbols: readonly string[], around: number, levels: number): string {
  if (typeof term === "number") return String(term);
  if (term.op === "var") return term.name;
  if (levels === 0) return "…";
  const { op, args } = term;
  const part = (arg: Term, binding: number = 0): string =>
    typeof arg === "number" && /^(eq|ne|in|notin)$/.test(op)
      ? peerText(arg, args, symbols)
      : textOf(arg, symbols, binding, levels - 1);
  const bracketed = (text: string, binding: number): string =>
    binding > around ? text : `(${text})`;
  if (op === "neg" || op === "not") return (op === "neg" ? "-" : "not ") + part(args[0], TIGHTEST);
  if (op === "in" || op === "notin") {
    const members = listed(args.slice(1), (arg) => part(arg));
    return bracketed(`${part(args[0], COMPARING)} ${op} {${members}}`, COMPARING);
  }
  if (!INFIX[op] || op === "ne" && args.length > 2) {
    return `${op}(${listed(args, (arg) => part(arg))})`;
  }
  const [sign, binding] = INFIX[op];
  const first = binding > COMPARING ? binding - 1 : binding;
  return bracketed(
    listed(args, (arg, i) => part(arg, i === 0 ? first : binding), ` ${sign} `),
    binding,
  );
}
