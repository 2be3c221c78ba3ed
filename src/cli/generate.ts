/** The command `generate`. */

import { writeXcsp3 } from "../formats/xcsp3/write.ts";
import { checkGeneratorSpec, FAMILIES, generate } from "../generators/mod.ts";
import { GENERATOR_OPTIONS } from "../jobs/options.ts";
import type { Command } from "./command.ts";
import { OUT_OPTION, writeDocument } from "./destination.ts";

export const command: Command = {
  operands: ["FAMILY"],
  about: `Writes a generated instance as XCSP3. FAMILY is one of ${FAMILIES.join(", ")}.
    The same arguments give the same bytes.`,
  options: { ...GENERATOR_OPTIONS, out: OUT_OPTION },
  examples: [
    "generate model-b -n 40 -d 25 -e 180 --tightness 0.5 --seed 1",
    "generate model-d -n 20 -d 5 --density 0.1 --arity 3 --tightness 0.3",
    "generate domino -n 100 -d 100 --out domino.xml",
  ],
  run({ operands: [family], options: { out, ...sizes } }): Promise<number> {
    const instance = generate(checkGeneratorSpec({ family, ...sizes }));
    return writeDocument(out as string | undefined, writeXcsp3(instance));
  },
};
