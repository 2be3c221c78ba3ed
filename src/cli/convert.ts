/** The `convert` command. */

import { writeXcsp3 } from "../formats/xcsp3/write.ts";
import { READ_OPTIONS } from "../jobs/options.ts";
import type { Command } from "./command.ts";
import { OUT_OPTION, writeDocument } from "./destination.ts";
import { ABOUT_FILE, readInput } from "./input.ts";

export const command: Command = {
  operands: ["FILE"],
  about: `Writes any supported input as XCSP3. ${ABOUT_FILE}`,
  options: { out: OUT_OPTION, ...READ_OPTIONS },
  examples: ["convert celar/scen11 --out scen11.xml", "convert myciel5.col --colors 6"],
  async run({ operands: [file], options }): Promise<number> {
    const instance = await readInput(file, options);
    return writeDocument(options.out as string | undefined, writeXcsp3(instance));
  },
};
