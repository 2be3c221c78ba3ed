/** Reads `extension`, `regular` and `mdd`. */

import { type Automaton, type Constraint, STAR, type Table } from "../../model/constraint.ts";
import { diagramOf } from "../../model/diagram.ts";
import { isVariable } from "../../model/term.ts";
import type { Task } from "../../runtime/task.ts";
import { Scanner } from "../scanner.ts";
import { automatonOf, scanMoves } from "./automata.ts";
import type { Fields } from "./fields.ts";
import { readHybrid } from "./hybrid.ts";
import { TextMap } from "./text_map.ts";
import { scanTuples } from "./tuples.ts";

/** Reads the constraints that have a table or an automaton. Equal texts give one shared object. */
export class RelationReader {
  readonly #tables: TextMap<Table> = new TextMap();
  readonly #automata: Map<string, Automaton> = new Map();
  /** What the latest element gave, so that a group's text is searched and hashed only once. */
  #latest: { fields: Fields; relation: Table | Automaton } | undefined;

  *extension(fields: Fields): Task<Constraint> {
    const list = fields.terms("list");
    const supports = !fields.has("conflicts");
    const node = fields.node(supports ? "supports" : "conflicts");
    if (list.length === 0) fields.fail("list", "the list is empty");
    if (list.length === 1 && !/^\s*[(*]/.test(node.text)) {
      return { kind: "member", term: list[0], values: fields.ranges(node), supports };
    }
    let table = this.#latest?.fields === fields ? this.#latest.relation as Table : undefined;
    if (!table && (fields.element.attributes.type?.includes("hybrid") || node.text.includes("{"))) {
      const { names } = fields;
      node.within("terms", names.expanded += node.text.length >> 1);
      return readHybrid(node, fields.text(node), list, supports, names.symbols);
    }
    if (table?.arity !== list.length) {
      const text = fields.text(node);
      const symbolic = list.some((term) => isVariable(term) && term.symbolic);
      table = this.#tables.get(text);
      if (list.length === 1 && text.trim() === "*") {
        table = { arity: 1, cells: Int32Array.of(STAR) };
      }
      if (table?.arity !== list.length) {
        const symbols = symbolic ? fields.names.symbols : undefined;
        table = yield* scanTuples(node, text, list.length, symbols);
        this.#tables.set(text, table);
      }
      this.#latest = text === node.text ? { fields, relation: table } : undefined;
    }
    return { kind: "extension", list, table, supports };
  }

  *language(fields: Fields, kind: "regular" | "mdd"): Task<Constraint> {
    const list = fields.terms("list");
    if (this.#latest?.fields === fields) {
      return { kind, list, automaton: this.#latest.relation as Automaton };
    }
    const parts = kind === "mdd" ? ["transitions"] : ["transitions", "start", "final"];
    const texts = parts.map((part) => fields.text(part));
    const key = texts.join("<");
    let automaton = this.#automata.get(key);
    if (!automaton) {
      const node = fields.node("transitions");
      const moves = yield* scanMoves(new Scanner(node, texts[0]), fields.names.symbols);
      if (kind === "mdd") {
        const diagram = diagramOf(moves.states.size, moves.transitions);
        automaton = typeof diagram === "string" ? node.fail(diagram) : diagram;
      } else {
        const [starts, finals] = texts.slice(1).map((text) => text.match(/\S+/g) ?? []);
        if (starts.length !== 1) fields.fail("start", "expected one start state");
        automaton = automatonOf(moves, starts[0], finals);
      }
      this.#automata.set(key, automaton);
    }
    const fixed = parts.every((part, i) => fields.node(part).text === texts[i]);
    this.#latest = fixed ? { fields, relation: automaton } : undefined;
    return { kind, list, automaton };
  }
}
