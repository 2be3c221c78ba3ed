import { UsageError } from "../model/errors.ts";
import { Instance } from "../model/instance.ts";
import { fromValues, highOf, lowOf, type Ranges, valuesOf } from "../model/ranges.ts";
import { remember } from "../runtime/remember.ts";
import { integer, listOf, misuse } from "./checks.ts";
import type { Owner, Sort } from "./expression.ts";
import { Handle } from "./handle.ts";
import { rangesOf } from "./int_sets.ts";

const MAX_VARIABLES = 2 ** 22;

/** A variable's sort and values. */
export interface Kind {
  readonly sort: Sort;
  readonly domain: Ranges;
  readonly names?: ReadonlyMap<number, string>;
}

export const BOOLEAN: Kind = { sort: "boolean", domain: [0, 1] };

/** What a `Model` holds: an instance, and a handle for each of its variables. */
export class Workspace implements Owner {
  readonly codes: Map<string, number>;
  /** By name, in the order of their ids. */
  readonly handles: Map<string, Handle> = new Map();
  readonly #domains: Map<string, Ranges> = new Map();

  constructor(readonly instance: Instance = new Instance()) {
    const { symbols, variables } = instance;
    this.codes = new Map(symbols.map((name, code) => [name, code]));
    for (const variable of variables) {
      const names = variable.symbolic
        ? new Map(valuesOf(variable.domain).map((code) => [code, symbols[code]]))
        : undefined;
      const handle = new Handle(this, variable, names ? "string" : "integer", names);
      this.handles.set(variable.name, handle);
    }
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
        return [remember(this.codes, name, () => this.instance.symbols.push(name) - 1), name];
      }),
    );
    return { sort: "string", domain: this.#shared(caller, fromValues(names.keys())), names };
  }

  #shared(caller: string, domain: Ranges): Ranges {
    if (domain.length === 0) throw new UsageError(`${caller}: the domain is empty`);
    return remember(this.#domains, domain.join(), () => domain);
  }

  /** One variable for an empty shape, and nested arrays of them for any other. */
  declare(caller: string, name: unknown, shape: unknown, kind: Kind): unknown {
    if (typeof name !== "string" || !/^[^[\]]+$/.test(name)) {
      throw misuse(caller, "a name without square brackets", name);
    }
    if (this.handles.has(name) || this.instance.arrays.has(name)) {
      throw new UsageError(`${caller}: the name ${name} is taken`);
    }
    const lengths = (Array.isArray(shape) ? shape : [shape]).map((n) => integer(caller, n, 0));
    const cells = lengths.reduce((product, length) => product * Math.max(1, length), 1);
    if (this.handles.size + cells > MAX_VARIABLES) {
      throw new UsageError(`${caller}: a model may have at most ${MAX_VARIABLES} variables`);
    }
    if (lengths.length > 0 && !lengths.includes(0)) this.instance.arrays.set(name, lengths);
    return this.#fill(name, lengths, kind);
  }

  #fill(name: string, [length, ...rest]: readonly number[], kind: Kind): unknown {
    if (length !== undefined) {
      return Array.from({ length }, (_, i) => this.#fill(`${name}[${i}]`, rest, kind));
    }
    const variable = this.instance.addVariable(name, kind.domain, kind.sort === "string");
    const handle = new Handle(this, variable, kind.sort, kind.names);
    this.handles.set(name, handle);
    return handle;
  }

  /** The instance as it is now. Its parts never change, so a job is safe from later additions. */
  snapshot(): Instance {
    const { variables, constraints, origins, arrays, symbols } = this.instance;
    return Object.assign(new Instance(), this.instance, {
      variables: variables.slice(),
      constraints: constraints.slice(),
      origins: origins.slice(),
      arrays: new Map(arrays),
      symbols: symbols.slice(),
    });
  }
}

/** The workspace behind each model, out of its user's sight. */
export const workspaces: WeakMap<object, Workspace> = new WeakMap();

export function workspaceOf(caller: string, model: object): Workspace {
  const workspace = workspaces.get(model);
  if (workspace === undefined) throw misuse(caller, "a Model", model);
  return workspace;
}
