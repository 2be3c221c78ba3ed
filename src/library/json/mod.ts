/** A model as JSON. Users store it, so every version stays readable. */

import { InputError, UsageError } from "../../model/errors.ts";
import type { Objective, Origin } from "../../model/instance.ts";
import { objectivesOf } from "../../model/objective.ts";
import type { Constraint } from "../../model/constraint.ts";
import { MAX_VALUE, type Ranges } from "../../model/ranges.ts";
import { isObject, listOf, misuse } from "../checks.ts";
import { Handle } from "../handle.ts";
import type { Wish } from "../objectives.ts";
import { BOOLEAN, type Kind, NAMED_RULES, Workspace } from "../workspace.ts";
import { Decoder } from "./decoder.ts";
import { Encoder } from "./encoder.ts";
import { OBJECTIVE, ORIGIN, WISH } from "./shapes.ts";

/** A saved model. Its other fields are for `Model.fromJSON` alone. */
export interface SavedModel {
  /** What kind of data it is. */
  readonly format: "arcwise-model";
  /** The version of the format. Every later release reads it. */
  readonly version: number;
}

const VERSION = 1;

export function save({ instance, handles, wishes }: Workspace): SavedModel {
  const encoder = new Encoder();
  const origins = new Map([...new Set(instance.origins)].filter(Boolean).map((it, i) => [it!, i]));
  const saved = {
    format: "arcwise-model",
    version: VERSION,
    symbols: [...instance.symbols],
    variables: Array.from(handles.values(), (handle) => {
      const { name, sort, variable: { domain } } = handle;
      return { name, sort, domain: sort === "string" ? handle.domain() : [...domain] };
    }),
    arrays: encoder.encode([...instance.arrays]),
    origins: [...origins.keys()].map((origin) => {
      const { id, note, line } = origin;
      return { id, note, class: origin.class, line, whole: NAMED_RULES.has(origin) };
    }),
    constraints: instance.constraints.map((constraint, i) => (
      { ...encoder.encode(constraint) as object, origin: origins.get(instance.origins[i]!) }
    )),
    objectives: encoder.encode(objectivesOf(instance)),
    wishes: encoder.encode(wishes),
    shared: encoder.shared,
  } as const;
  return saved;
}

export function load(given: unknown): Workspace {
  try {
    const saved = typeof given === "string" ? JSON.parse(given.replace(/^\uFEFF/, "")) : given;
    if (!isObject(saved) || saved.format !== "arcwise-model") {
      throw new InputError("this is no saved model: its format is not arcwise-model");
    }
    if (saved.version !== VERSION) {
      const found = JSON.stringify(saved.version);
      throw new InputError(`the model has version ${found}; this release reads ${VERSION}`);
    }
    return restored(saved);
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof SyntaxError)) throw error;
    throw new InputError(`the saved model is damaged: ${error.message}`);
  }
}

function restored(saved: Record<string, unknown>): Workspace {
  const workspace = Workspace.of();
  const { instance, owner, handles } = workspace;
  const decoder = new Decoder(instance.variables, listOf("shared", saved.shared), owner);
  const symbols = listOf("symbols", saved.symbols);
  if (symbols.length > 0) workspace.strings("symbols", symbols);
  for (const each of listOf("variables", saved.variables)) {
    const { name, sort } = decoder.object("variables", each, { name: "text", sort: "text" });
    const { domain } = each as { domain: unknown };
    if (handles.has(name as string)) throw misuse("variables", "a new name", name);
    const kind = sort === "boolean"
      ? BOOLEAN
      : sort === "string"
      ? workspace.strings(`${name}`, domain)
      : integerKind(`${name}`, sort, decoder.read(`${name}`, domain, "ranges") as Ranges);
    const variable = instance.addVariable(name as string, kind.domain, sort === "string");
    handles.set(variable.name, new Handle(owner, variable, kind.sort, kind.names));
  }
  for (const each of listOf("arrays", saved.arrays)) {
    const [name, shape] = listOf("arrays", each, 2);
    instance.arrays.set(`${name}`, decoder.read("arrays", shape, "size[]") as number[]);
  }
  const origins = listOf("origins", saved.origins).map((each) => {
    const { whole, ...origin } = decoder.object("origins", each, ORIGIN);
    if (whole) NAMED_RULES.add(origin);
    return origin as Origin;
  });
  listOf("constraints", saved.constraints).forEach((each, i) => {
    const constraint = decoder.read(`constraint ${i + 1}`, each, "constraint") as Constraint;
    instance.addConstraint(constraint, origins[(each as { origin: number }).origin]);
  });
  const [objective, ...laterObjectives] = listOf("objectives", saved.objectives)
    .map((each) => decoder.object("objectives", each, OBJECTIVE) as unknown as Objective);
  Object.assign(instance, { objective, laterObjectives });
  for (const each of listOf("wishes", saved.wishes)) {
    workspace.wishes.push(decoder.object("wishes", each, WISH) as unknown as Wish);
  }
  return workspace;
}

function integerKind(name: string, sort: unknown, domain: Ranges): Kind {
  if (sort !== "integer") throw misuse(name, "the sort integer, boolean or string", sort);
  if (domain.length === 0 || domain.some((end) => Math.abs(end) > MAX_VALUE)) {
    throw misuse(name, `some integers of size at most ${MAX_VALUE}`, domain);
  }
  return { sort, domain };
}
