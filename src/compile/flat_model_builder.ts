/** Lowers an instance, constraint by constraint, into a flat model. */

import { Arena } from "../engine/arena.ts";
import type { Literal } from "../engine/literal.ts";
import type { Constraint } from "../model/constraint.ts";
import type { Instance } from "../model/instance.ts";
import { highOf, intersection, lowOf, MAX_VALUE, type Ranges, sizeOf } from "../model/ranges.ts";
import type { Term, Variable } from "../model/term.ts";
import { type Params, paramsOf } from "../runtime/params/mod.ts";
import { remember } from "../runtime/remember.ts";
import type { AcSettings } from "../runtime/settings.ts";
import type { Task } from "../runtime/task.ts";
import type { FlatConstraint, FlatModel } from "./flat_model.ts";
import {
  type BinarySource,
  type Flattener,
  lower,
  type Lowerer,
  MAX_BITSET,
  Overflow,
} from "./flatten/flattener.ts";
import { precedenceGraphOf } from "./precedences/mod.ts";
import {
  type BinaryConstraint,
  enforcedArcsOf,
  type EnforcedBinaryConstraint,
  normalise,
} from "./relations.ts";

export interface CompileSettings extends AcSettings {
  /** See `Flattener.forSpeed`. */
  readonly forSpeed?: boolean;
  /** Whether the objective becomes the flat model's cost. Otherwise it only has to be defined. */
  readonly optimise?: boolean;
  /** An interval with more values is held as bounds, unless a propagator needs its bits. */
  readonly wideAbove?: number;
  /** See `EngineSettings.params`. */
  readonly params?: string;
}

const CONSTRAINTS_PER_STEP = 16;
const NO_ORIGIN = -1;

export class FlatModelBuilder implements Flattener {
  readonly forSpeed: boolean;
  readonly params: Params;
  readonly #domains: Ranges[];
  readonly #withBits: Set<number> = new Set();
  readonly #flatConstraints: FlatConstraint[] = [];
  readonly #binaries: BinaryConstraint[] = [];
  readonly #enforcedBinaries: EnforcedBinaryConstraint[] = [];
  readonly #origins: number[] = [];
  #origin: number = NO_ORIGIN;
  readonly #states: Map<unknown, object> = new Map();
  readonly #deferred: (() => void)[] = [];
  #refuted: boolean = false;

  constructor(
    private readonly instance: Instance,
    private readonly settings: CompileSettings,
    readonly lowerer: Lowerer,
  ) {
    this.forSpeed = settings.forSpeed ?? false;
    this.params = paramsOf(settings);
    this.#domains = instance.variables.map((variable) => this.#nonEmpty(variable.domain));
  }

  *flatModel(): Task<FlatModel> {
    const { constraints, objective, variables } = this.instance;
    for (let i = 0; i < constraints.length && !this.#refuted; i++) {
      this.#origin = i;
      this.add(constraints[i]);
      if (i % CONSTRAINTS_PER_STEP === 0) yield;
    }
    this.#origin = NO_ORIGIN;
    const cost = objective && this.lowerer.objective!(objective, this, this.settings.optimise);
    for (const step of this.#deferred) {
      if (!this.#refuted) step();
      yield;
    }
    if (this.forSpeed && !this.#refuted) this.#gatherPrecedences();
    const wide = this.#chooseWide();
    const domains = interned(this.#domains);
    const arena = new Arena();
    if (!this.#refuted) {
      for (const arcs of yield* enforcedArcsOf(this.#enforcedBinaries, domains, arena)) {
        this.post(arcs);
      }
    }
    return {
      memory: arena.memory,
      settings: acSettingsOf(this.settings),
      params: this.params,
      declared: variables.length,
      domains,
      wide,
      binary: yield* normalise(this.#refuted ? [] : this.#binaries, domains, arena),
      flatConstraints: this.#flatConstraints,
      origins: Int32Array.from(this.#origins),
      cost,
      refuted: this.#refuted,
      portable: !this.#flatConstraints.some(holdsFunction),
    };
  }

  /** The constraint that is being lowered, if any. */
  get current(): Constraint | undefined {
    return this.instance.constraints[this.#origin];
  }

  domainOf(x: Variable): Ranges {
    return this.#domains[x.id];
  }

  newVariable(domain: Ranges): Variable {
    if (lowOf(domain) < -MAX_VALUE || highOf(domain) > MAX_VALUE) {
      throw new Overflow("an intermediate value beyond 32 bits");
    }
    const id = this.#domains.push(this.#nonEmpty(domain)) - 1;
    return { op: "var", id, name: `%${id}`, domain: this.#domains[id], symbolic: false };
  }

  narrow(x: Variable, values: Ranges): void {
    const left = intersection(this.#domains[x.id], values);
    if (left.length === 0) this.refute();
    else this.#domains[x.id] = left;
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
    if (variables.some((x) => sizeOf(this.domainOf(x)) > MAX_BITSET)) return false;
    for (const x of variables) this.#withBits.add(x.id);
    return true;
  }

  post(flatConstraint: FlatConstraint): void {
    this.#flatConstraints.push(flatConstraint);
    this.#origins.push(this.#origin);
  }

  postBinary(x: Variable, y: Variable, source: BinarySource, control?: Literal): void {
    this.#withBits.add(x.id).add(y.id);
    if (!control) return void this.#binaries.push({ x: x.id, y: y.id, source });
    const { relation, value } = control;
    this.#enforcedBinaries.push({
      x: x.id,
      y: y.id,
      source,
      control: { x: control.x, relation, value },
    });
  }

  shared<State extends object>(make: new (flattener: Flattener) => State): State {
    return remember(this.#states, make, () => new make(this)) as State;
  }

  defer(step: () => void): void {
    this.#deferred.push(step);
  }

  /** A stand-in for an empty domain lets the lowering in progress end normally. */
  #nonEmpty(domain: Ranges): Ranges {
    if (domain.length > 0) return domain;
    this.refute();
    return [0, 0];
  }

  #gatherPrecedences(): void {
    const stated = this.#flatConstraints.splice(0), origins = this.#origins.splice(0);
    const { absorbed, added } = precedenceGraphOf(stated, this.#domains, this.params);
    stated.forEach((flatConstraint, i) => {
      if (absorbed[i]) return;
      this.#flatConstraints.push(flatConstraint);
      this.#origins.push(origins[i]);
    });
    for (const flatConstraint of added) this.post(flatConstraint);
  }

  #chooseWide(): Uint8Array {
    const limit = this.settings.wideAbove ??
      this.params[this.forSpeed ? "wideAboveInSearch" : "wideAboveInShaving"];
    return Uint8Array.from(this.#domains, (domain, x) => {
      const holes = domain.length > 2;
      if (this.#withBits.has(x) || sizeOf(domain) <= (holes ? MAX_BITSET : limit)) return 0;
      if (holes) this.post({ kind: "member", x, values: domain } as never);
      return 1;
    });
  }
}

function holdsFunction(part: FlatConstraint | Constraint): boolean {
  if (part.kind === "enforced") return holdsFunction(part.inner);
  if (part.kind === "checked" || part.kind === "reified") return holdsFunction(part.constraint);
  return part.kind === "logic" ? part.parts.some(holdsFunction) : part.kind === "predicate";
}

/** Makes equal domains one object. */
function interned(domains: readonly Ranges[]): Ranges[] {
  const byText = new Map<string, Ranges>();
  const byObject = new Map<Ranges, Ranges>();
  return domains.map((domain) =>
    remember(byObject, domain, () => remember(byText, domain.join(), () => domain))
  );
}

/** Callers pass larger objects, which may hold what cannot be sent to a worker. */
function acSettingsOf(settings: AcSettings): AcSettings {
  const { ac, arcOrder, last, residues, residuePolicy, residueUpdate, countChecks } = settings;
  return { ac, arcOrder, last, residues, residuePolicy, residueUpdate, countChecks };
}
