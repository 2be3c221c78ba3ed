/** Runs the ordinary lowering of a constraint so that all it states holds only under a literal. */

import { LE, type Literal } from "../../../engine/literal.ts";
import type { Constraint } from "../../../model/constraint.ts";
import { intersection, lowOf, type Ranges, sizeOf } from "../../../model/ranges.ts";
import type { Term, Variable } from "../../../model/term.ts";
import { Derivations } from "../../../runtime/derivations.ts";
import type { Params } from "../../../runtime/params/mod.ts";
import { remember } from "../../../runtime/remember.ts";
import type { FlatConstraint } from "../../flat_model.ts";
import { substituted } from "../../substitution.ts";
import { ClauseList } from "../basic/clause_list.ts";
import { Limits } from "../basic/limits.ts";
import { type Flag, flagOn, literalIn, Logic, opposite } from "../basic/logic.ts";
import { Tabulation } from "../basic/tabulation.ts";
import { type BinarySource, type Flattener, lower, type Lowerer } from "../flattener.ts";

/** What states nothing, and so serves under every condition. */
const CACHES: readonly unknown[] = [Limits, Tabulation, Derivations];

/** A lowering wanted to narrow a variable that also exists where the condition is false. */
class NeedsCopies extends Error {}

/**
 * A propagator may rely on the domains that its lowering left, as `circuit` does on its successors
 * being nodes. Then the constraint is stated on copies, which equal the variables under the control.
 */
export function lowerUnder(control: Flag, constraint: Constraint, outer: Flattener): void {
  const inPlace = new ConditionalFlattener(control, outer);
  try {
    return inPlace.state(constraint);
  } catch (signal) {
    if (!(signal instanceof NeedsCopies)) throw signal;
  }
  inPlace.abandon();
  const onCopies = new ConditionalFlattener(control, outer);
  const copies = new Map<Variable, Variable>();
  onCopies.state(substituted(constraint, (x) => remember(copies, x, () => onCopies.copyOf(x))));
}

/**
 * Its auxiliary variables take their least value where the control is false, so that they stay
 * functions of the declared ones and counts stay exact. It shares no definition with the outside,
 * where a partial function need not be defined.
 */
class ConditionalFlattener implements Flattener {
  readonly forSpeed: boolean;
  readonly params: Params;
  readonly lowerer: Lowerer;
  readonly #own: Map<number, Variable> = new Map();
  /** What is handed to the outer flattener once the lowering has ended well. */
  readonly #statements: (() => void)[] = [];
  readonly #states: Map<unknown, object> = new Map();
  readonly #deferred: (() => void)[] = [];
  #refuted: boolean = false;

  constructor(private readonly control: Flag, private readonly outer: Flattener) {
    this.forSpeed = outer.forSpeed;
    this.params = outer.params;
    this.lowerer = outer.lowerer;
  }

  state(constraint: Constraint): void {
    const { control, outer } = this;
    this.add(constraint);
    for (const step of this.#deferred) if (!this.#refuted) step();
    if (this.#refuted) {
      this.abandon();
      return outer.shared(Logic).enforceAny([opposite(control)]);
    }
    for (const statement of this.#statements) statement();
    for (const { id: x } of this.#own.values()) {
      const domain = this.domainOf(this.#own.get(x)!);
      if (sizeOf(domain) === 1) continue;
      outer.shared(ClauseList).add([control, { x, relation: LE, value: lowOf(domain) }]);
    }
  }

  /** Fixes the variables that it made, which nothing will mention. */
  abandon(): void {
    for (const x of this.#own.values()) {
      const low = lowOf(this.domainOf(x));
      this.outer.narrow(x, [low, low]);
    }
  }

  copyOf(x: Variable): Variable {
    const copy = this.newVariable(this.domainOf(x));
    this.post({ kind: "equal", x: copy.id, y: x.id, offset: 0 });
    return copy;
  }

  domainOf(x: Variable): Ranges {
    return this.outer.domainOf(x);
  }

  newVariable(domain: Ranges): Variable {
    if (domain.length === 0) this.refute();
    const x = this.outer.newVariable(domain.length > 0 ? domain : [0, 0]);
    this.#own.set(x.id, x);
    return x;
  }

  narrow(x: Variable, values: Ranges): void {
    const domain = this.domainOf(x);
    const left = intersection(domain, values);
    if (left.length === 0) this.refute();
    else if (sizeOf(left) === sizeOf(domain)) return;
    else if (this.#own.has(x.id)) this.outer.narrow(x, left);
    else throw new NeedsCopies();
  }

  refute(): void {
    this.#refuted = true;
  }

  variableOf(term: Term): Variable {
    return this.lowerer.term!(term, this);
  }

  add(constraint: Constraint): void {
    lower(constraint, this);
  }

  needBits(variables: readonly Variable[]): boolean {
    return this.outer.needBits(variables);
  }

  post(inner: FlatConstraint): void {
    const { outer } = this;
    const control = literalIn(this.control);
    this.#statements.push(() => {
      if (inner.kind === "clauses") {
        outer.shared(ClauseList).addAll(inner.clauses, opposite(this.control));
      } else if (inner.kind === "sumInside") outer.post({ ...inner, kind: "enforcedSum", control });
      else if (inner.kind === "atMost") outer.post({ ...inner, kind: "enforcedAtMost", control });
      else outer.post({ kind: "enforced", control, inner });
    });
  }

  postBinary(x: Variable, y: Variable, source: BinarySource, inner?: Literal): void {
    const control = inner ? this.#conjoined(inner) : this.control;
    this.needBits([x, y]);
    this.#statements.push(() => this.outer.postBinary(x, y, source, control));
  }

  shared<State extends object>(make: new (flattener: Flattener) => State): State {
    if (CACHES.includes(make)) return this.outer.shared(make);
    return remember(this.#states, make, () => new make(this)) as State;
  }

  defer(step: () => void): void {
    this.#deferred.push(step);
  }

  /** A literal that holds if the control and another do: its own variables are 0 without it. */
  #conjoined({ x, relation, value }: Literal): Flag {
    const both = flagOn(this.newVariable([0, 1]));
    this.shared(ClauseList).add([both, { x, relation: relation ^ 1, value }]);
    this.shared(ClauseList).add([opposite(both), { x, relation, value }]);
    return both;
  }
}
