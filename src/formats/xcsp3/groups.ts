/** The arguments to which a `<group>` or a `<slide>` applies its template. */

import type { Term } from "../../model/term.ts";
import { termText } from "../../model/term_text.ts";
import type { XmlElement } from "../xml.ts";
import { Fields } from "./fields.ts";
import type { Names } from "./names.ts";
import { checkAttributes, checkChildAttributes, REIFICATIONS } from "./syntax.ts";
import type { Arguments, Item } from "./template.ts";
import { TermScanner } from "./term_scanner.ts";

const ARGUMENTS = { grouped: true, spans: true, sets: true };

/** One more than the highest `%i` of a template. */
function parameterCount({ text, attributes, children }: XmlElement): number {
  let count = children.reduce((most, child) => Math.max(most, parameterCount(child)), 0);
  for (const part of [text, ...Object.keys(REIFICATIONS).map((name) => attributes[name])]) {
    if (!part?.includes("%")) continue;
    for (const [, index] of part.matchAll(/%(\d+)/g)) count = Math.max(count, Number(index) + 1);
  }
  return count;
}

/** Whether some argument is no term: a state, an operator, a run of tuples or a whole condition. */
function takesWords({ name, text, children }: XmlElement): boolean {
  if (/^(start|final|transitions|operator|arcs)$/.test(name)) return text.includes("%");
  return name === "condition" ? /^\s*(\(\s*)?%/.test(text) : children.some(takesWords);
}

/** The arguments as texts, one for each item of a compact list. */
function wordsOf(source: XmlElement, names: Names): string[] {
  return (source.text.match(/\S+/g) ?? []).flatMap((word) => {
    if (!/^[^({]*\]$|^[+-]?\d+x\d+$/.test(word)) return [word];
    return (new TermScanner(source, names, {}, word).list() as Term[]).map((term) =>
      termText(term)
    );
  });
}

/** The `i`th application of a template, or `undefined` after the last. */
export type Applications = (i: number) => Arguments | undefined;

export function groupApplications(group: XmlElement, names: Names): Applications {
  const restFrom = parameterCount(group.children[0]);
  const asWords = takesWords(group.children[0]);
  const scanner = new TermScanner(group, names, ARGUMENTS);
  return (i) => {
    if (i + 1 === group.children.length) return undefined;
    const source = group.children[i + 1];
    if (source.name !== "args") source.fail(`expected <args>, found <${source.name}>`);
    if (source.children.length > 0) source.fail("<args> holds only text");
    checkAttributes(source, "");
    if (asWords) return { items: [], words: wordsOf(source, names), restFrom, source };
    scanner.restart(source);
    const items = scanner.list() as Item[];
    if (scanner.parameters > 0) source.fail("a parameter (%) stands outside a group's template");
    return { items, restFrom, source };
  };
}

export function slideApplications(slide: XmlElement, names: Names): Applications {
  const fields = new Fields(slide, names);
  const nodes = slide.children.slice(0, -1);
  if (nodes.length === 0 || nodes.some((node) => node.name !== "list")) {
    slide.fail("<slide> holds lists and then one constraint");
  }
  const restFrom = parameterCount(slide.children[nodes.length]);
  const circular = fields.flag(slide, "circular", false);
  const lists = nodes.map((node) => {
    checkChildAttributes(slide, node);
    const terms = fields.terms(node);
    const offset = fields.number(node, "offset", 1);
    const collect = fields.number(node, "collect", nodes.length === 1 ? restFrom || 1 : 1);
    if (offset < 1 || collect < 1) node.fail("offset and collect must be at least 1");
    if (terms.length === 0) node.fail("the list is empty");
    return { terms, offset, collect };
  });
  return (i) => {
    const items: Item[] = [];
    for (const { terms, offset, collect } of lists) {
      const first = i * offset;
      if (circular ? items.length === 0 && first >= terms.length : first + collect > terms.length) {
        return undefined;
      }
      slide.within("terms in a list", items.length + collect);
      slide.within("terms", names.expanded += collect);
      for (let k = first; k < first + collect; k++) items.push(terms[k % terms.length]);
    }
    return { items, restFrom, source: slide };
  };
}
