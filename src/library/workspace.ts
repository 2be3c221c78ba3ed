/** What a `Model` holds, out of its user's sight. */

import { UsageError } from "../model/errors.ts";
import { Instance, type Objective, type Origin } from "../model/instance.ts";
import { objectivesOf } from "../model/objective.ts";
import { fromValues, highOf, lowOf, type Ranges, valuesOf } from "../model/ranges.ts";
import { remember } from "../runtime/remember.ts";
import { integer, listOf, misuse } from "./checks.ts";
import { declarerFor, forEachDeclared } from "./derived.ts";
import type { Sort } from "./expression.ts";
import { Handle } from "./handle.ts";
import { rangesOf } from "./int_sets.ts";
import { type Wish, withWishes } from "./objectives.ts";
import { Owner } from "./part.ts";
import { allOf, type Rule, statementOf } from "./statement.ts";

const MAX_VARIABLES = 2 ** 22;

/** A variable's sort and values. */
export interface Kind {
  readonly sort: Sort;
  readonly domain: Ranges;
  readonly names?: ReadonlyMap<number, string>;
}

export const BOOLEAN: Kind = { sort: "boolean", domain: [0, 1] };

/** The origins that stand for a whole named rule, however many constraints share them. */
export const NAMED_RULES: WeakSet<Origin> = new WeakSet();

/** What one job adds to the model, or changes of it. */
export interface Variation {
  readonly assumed?: readonly Rule[];
  /** The objectives, given those of the model with its wishes. */
  readonly aims?: (objectives: Objective[]) => Objective[];
}

/** An instance whose terms may hold derived variables, a handle for each variable, and wishes. */
export class Workspace {
  /** By name, in the order of their ids. */
  readonly handles: Map<string, Handle> = new Map();
  readonly wishes: Wish[] = [];
  readonly #domains: Map<string, Ranges> = new Map();
  #unnamed: number = 0;

  private constructor(readonly instance: Instance, readonly owner: Owner) {}

  static of(instance: Instance = new Instance()): Workspace {
    const { symbols, variables } = instance;
    const workspace = new Workspace(instance, new Owner(symbols));
    for (const variable of variables) {
      const names = variable.symbolic
        ? new Map(valuesOf(variable.domain).map((code) => [code, symbols[code]]))
        : undefined;
      const handle = new Handle(workspace.owner, variable, names ? "string" : "integer", names);
      workspace.handles.set(variable.name, handle);
    }
    return workspace;
  }

  /** It shares the handles that exist now. */
  clone(): Workspace {
    const clone = this.frozen();
    this.owner.hasClones = true;
    return clone;
  }

  /** A copy that later additions do not reach. */
  frozen(): Workspace {
    const copy = new Workspace(copyOf(this.instance), this.owner);
    for (const [name, handle] of this.handles) copy.handles.set(name, handle);
    for (const wish of this.wishes) copy.wishes.push(wish);
    return copy;
  }

  /** Refuses terms or constraints with a variable that only a clone, or only its original, has. */
  own<Whole>(caller: string, whole: Whole): Whole {
    if (!this.owner.hasClones) return whole;
    forEachDeclared(whole, (x) => {
      if (this.instance.variables[x.id] === x) return;
      throw new UsageError(`${caller}: ${x.name} belongs to another copy of the model`);
    });
    return whole;
  }

  rulesOf(caller: string, requirement: unknown): readonly Rule[] {
    return this.own(caller, statementOf(caller, requirement, this.owner).rules);
  }

  require(caller: string, requirement: unknown): void {
    addRules(this.instance, this.rulesOf(caller, requirement));
  }

  /** Advises the search that other variables follow from these. */
  markAsDecisions(variables: readonly unknown[]): void {
    const marked = variables.map((it) => (it as Handle).variable);
    this.instance.decisionHint = [...this.instance.decisionHint ?? [], ...marked];
  }

  /** A name for what the user has not named. */
  freshName(): string {
    const isTaken = (name: string): boolean =>
      this.instance.arrays.has(name) ||
      ["", ".start", ".next[0]"].some((part) => this.handles.has(name + part));
    while (isTaken(`_${this.#unnamed}`)) this.#unnamed++;
    return `_${this.#unnamed}`;
  }

  integers(caller: string, set: unknown): Kind {
    const domain = this.#shared(caller, rangesOf(caller, set));
    integer(caller, lowOf(domain));
    integer(caller, highOf(domain));
    return { sort: "integer", domain };
  }

  strings(caller: string, list: unknown): Kind {
    const names = new Map(
      listOf(caller, list).map((name) => {
        if (typeof name !== "string") throw misuse(caller, "a string", name);
        return [remember(this.owner.codes, name, () => this.instance.symbols.push(name) - 1), name];
      }),
    );
    return { sort: "string", domain: this.#shared(caller, fromValues(names.keys())), names };
  }

  #shared(caller: string, domain: Ranges): Ranges {
    if (domain.length === 0) throw new UsageError(`${caller}: the domain is empty`);
    return remember(this.#domains, domain.join(), () => domain);
  }

  /** One variable for an empty shape, and nested arrays of them for any other. */
  declare(caller: string, name: string, shape: unknown, kind: Kind): unknown {
    this.checkName(caller, name);
    const lengths = (Array.isArray(shape) ? shape : [shape]).map((n) => integer(caller, n, 0));
    const cells = lengths.reduce((product, length) => product * Math.max(1, length), 1);
    if (this.handles.size + cells > MAX_VARIABLES) {
      throw new UsageError(`${caller}: a model may have at most ${MAX_VARIABLES} variables`);
    }
    if (lengths.length > 0 && !lengths.includes(0)) this.instance.arrays.set(name, lengths);
    return this.#fill(name, lengths, kind);
  }

  /** A variable `name.part` for each part that has a kind. */
  declareParts(
    caller: string,
    name: string,
    parts: Record<string, Kind | undefined>,
  ): Record<string, Handle> {
    const wanted = Object.keys(parts).filter((part) => parts[part]);
    for (const part of wanted) this.checkName(caller, `${name}.${part}`);
    return Object.fromEntries(
      wanted.map((part) => [part, this.#fill(`${name}.${part}`, [], parts[part]!) as Handle]),
    );
  }

  checkName(caller: string, name: unknown): void {
    if (typeof name !== "string" || !/^[^[\]]+$/.test(name)) {
      throw misuse(caller, "a name without square brackets", name);
    }
    if (this.handles.has(name) || this.instance.arrays.has(name)) {
      throw new UsageError(`${caller}: the name ${name} is taken`);
    }
  }

  #fill(name: string, [length, ...rest]: readonly number[], kind: Kind): unknown {
    if (length !== undefined) {
      return Array.from({ length }, (_, i) => this.#fill(`${name}[${i}]`, rest, kind));
    }
    const variable = this.instance.addVariable(name, kind.domain, kind.sort === "string");
    const handle = new Handle(this.owner, variable, kind.sort, kind.names);
    this.handles.set(name, handle);
    return handle;
  }

  /** A copy of the instance in which each named rule is one constraint. */
  byRule(): Instance {
    const { instance } = this;
    const joined = Object.assign(copyOf(instance), { constraints: [], origins: [] }) as Instance;
    const { constraints, origins } = instance;
    for (let from = 0, to = 1; from < constraints.length; from = to++) {
      const origin = origins[from];
      while (origin && origins[to] === origin && NAMED_RULES.has(origin)) to++;
      joined.addConstraint(allOf(constraints.slice(from, to)), origin);
    }
    return joined;
  }

  /**
   * The instance as it is now, for a job. Its constraints are the model's, then the assumed ones,
   * and then one definition for each derived variable.
   */
  snapshot(
    { assumed = [], aims = (them) => them }: Variation = {},
    instance: Instance = this.instance,
  ): Instance {
    const { owner } = this, stated = copyOf(instance);
    addRules(stated, assumed);
    const objectives = aims(withWishes(objectivesOf(instance), this.wishes, owner));
    const declare = owner.hasDerived ? declarerFor(stated) : <Whole>(whole: Whole): Whole => whole;
    const { constraints } = stated;
    for (let i = 0, end = constraints.length; i < end; i++) {
      constraints[i] = declare(constraints[i]);
    }
    const [objective, ...laterObjectives] = declare(objectives);
    return Object.assign(stated, { objective, laterObjectives, symbols: owner.symbols.slice() });
  }
}

function addRules(instance: Instance, rules: readonly Rule[]): void {
  for (const { name, constraints } of rules) {
    const origin = name === undefined ? undefined : { note: name };
    if (origin) NAMED_RULES.add(origin);
    for (const constraint of constraints) instance.addConstraint(constraint, origin);
  }
}

/** The parts of an instance never change, so only its lists are copied. The symbols only grow. */
function copyOf(instance: Instance): Instance {
  const { variables, constraints, origins, arrays } = instance;
  return Object.assign(new Instance(), instance, {
    variables: variables.slice(),
    constraints: constraints.slice(),
    origins: origins.slice(),
    arrays: new Map(arrays),
  });
}

/** The workspace behind each model, out of its user's sight. */
export const workspaces: WeakMap<object, Workspace> = new WeakMap();

export function workspaceOf(caller: string, model: object): Workspace {
  const workspace = workspaces.get(model);
  if (workspace === undefined) throw misuse(caller, "a Model", model);
  return workspace;
}
