/** Writes docs/plan.schema.json from the tables of options. */

import { FAMILIES } from "../src/generators/mod.ts";
import { type Option, type OptionTable, schemaOf } from "../src/jobs/option_table.ts";
import { GENERATOR_OPTIONS } from "../src/jobs/options.ts";
import {
  FILE_KEYS,
  GENERATOR_KEYS,
  PLAN_KEYS,
  RUN_AXES,
  RUN_KEYS,
} from "../src/experiments/plan/keys.ts";

type Schema = Readonly<Record<string, unknown>>;

const TEXT: Schema = { type: "string", minLength: 1 };
const NUMBER: Schema = { type: "number" };

/** The JSON Schema of a plan. It knows each value, but not which combinations mean nothing. */
export function planSchema(): Schema {
  const parameters = axes(GENERATOR_OPTIONS);
  const files = { description: "paths or globs, from the plan's folder", ...oneOrMore(TEXT) };
  const instances = [
    object(["files"], { files, ...singles(FILE_KEYS) }),
    object(["generate", "n", "d"], {
      generate: oneOrMore({ enum: FAMILIES }),
      ...parameters,
      d: { anyOf: [parameters.d, { const: "n", description: "as many values as variables" }] },
      ...singles(GENERATOR_KEYS),
    }),
  ];
  const external = {
    description: "a program and its arguments, with {file}, {xcsp3}, {timeout}, {threads}, {seed}",
    type: "array",
    items: TEXT,
    minItems: 1,
  };
  const common = singles(RUN_KEYS);
  const runs = [
    object([], { command: { const: "solve" }, ...common, ...axes(RUN_AXES.solve) }),
    object(["command"], { command: { const: "shave" }, ...common, ...axes(RUN_AXES.shave) }),
    object(["external"], { external, ...common, ...axes(RUN_AXES.external) }),
  ];
  const list = (kinds: Schema[]): Schema => ({
    type: "array",
    minItems: 1,
    items: { anyOf: kinds },
  });
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "A plan for arcwise sweep",
    ...object(["instances", "runs"], {
      ...singles(PLAN_KEYS),
      instances: list(instances),
      runs: list(runs),
    }),
    definitions: {
      ...mapOptions({ ...GENERATOR_OPTIONS, ...RUN_AXES.solve, ...RUN_AXES.shave }, axisItem),
      range: object(["from", "to"], { from: NUMBER, to: NUMBER, step: NUMBER }),
    },
  };
}

function object(required: readonly string[], properties: Schema): Schema {
  return { type: "object", required, additionalProperties: false, properties };
}

function oneOrMore(item: Schema): Schema {
  return { anyOf: [item, { type: "array", items: item, minItems: 1 }] };
}

function singles(table: OptionTable): Record<string, Schema> {
  return mapOptions(table, schemaOf);
}

function axes(table: OptionTable): Record<string, Schema> {
  return mapOptions(
    table,
    (option, name) => ({ description: option.help, ...oneOrMore(reference(name)) }),
  );
}

/** What may stand in an axis: a value, `null` to leave the option out, or a range of numbers. */
function axisItem(option: Option): Schema {
  const { description: _, ...value } = schemaOf(option);
  const isNumber = option.type === "integer" || option.type === "number";
  return { anyOf: [value, { type: "null" }, ...isNumber ? [reference("range")] : []] };
}

function reference(name: string): Schema {
  return { $ref: `#/definitions/${name}` };
}

function mapOptions(
  table: OptionTable,
  to: (option: Option, name: string) => Schema,
): Record<string, Schema> {
  return Object.fromEntries(
    Object.entries(table).map(([name, option]) => [name, to(option, name)]),
  );
}

if (import.meta.main) Deno.writeTextFileSync("docs/plan.schema.json", JSON.stringify(planSchema()));
