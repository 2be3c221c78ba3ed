import { assert } from "@std/assert";
import { parseAnswer, readInstantiation } from "../../src/formats/answer.ts";
import { instantiationWriter } from "../../src/formats/xcsp3/instantiation.ts";
import { readRadioLinks, ROLES } from "../../src/formats/radio_links.ts";
import { satisfies, violationOf } from "../../src/model/check.ts";
import { InputError, UnsupportedError, UsageError } from "../../src/model/errors.ts";
import type { Instance } from "../../src/model/instance.ts";
import { Random } from "../../src/runtime/random.ts";
import { finish } from "../../src/runtime/task.ts";
import { CELAR, CNF, GRAPH, MODEL_RB, XCSP2_CASES, XCSP3_CASES } from "./samples.ts";
import { read, written, xcsp3 } from "./support.ts";

const ROUNDS = Number(Deno.env.get("ARCWISE_FUZZ_ROUNDS") ?? 500);
const ODD_TOKENS = [
  ...`( ) [ ] { } , . .. * % %0 %9 %... x x[] x[][] y - 0 -1 1x0 4294967296 1e9 | : < > " & é`
    .split(" "),
  ...["", " ", "\n", "\0", "()", "set()", "__proto__", "constructor", "<list/>", "<nil/>", "<!--"],
];

/** Changes a few tokens or elements of a text. Tags mostly stay whole, so as to get past the XML. */
function mutated(text: string, random: Random): string {
  const pattern = random.pick([
    /<[^>]*>|\w+|[^]/g,
    /<(\w+)[^>]*>[^<]*<\/\1>|<[^>]*>|[^<]+/g,
    /\w+|[^]/g,
  ]);
  const tokens: string[] = text.match(pattern)!;
  for (let changes = random.between(1, 2); changes > 0; changes--) {
    let at = random.below(tokens.length);
    for (let tries = 0; tries < 4 && /^<[^<]*$/.test(tokens[at]); tries++) {
      at = random.below(tokens.length);
    }
    const other = random.chance(0.5) ? random.pick(ODD_TOKENS) : random.pick(tokens);
    tokens[at] = random.pick([other, other, tokens[at] + other, ""]);
  }
  return tokens.join("");
}

/** Whatever is read must be sound enough to check, to write and to read again. */
async function use(instance: Instance): Promise<void> {
  const values = instance.variables.map(({ domain }) => domain[0]);
  violationOf(instance, values);
  for (const constraint of instance.constraints) satisfies(constraint, values);
  const text = written(instance);
  await read(text).catch((cause) =>
    Promise.reject(new Error(`cannot read back ${text}`, { cause }))
  );
}

function fuzz(name: string, seeds: string[], rounds: number, run: (text: string) => unknown): void {
  Deno.test(`${name} gives a result or an input error, whatever the input`, async () => {
    const random = new Random(rounds);
    let accepted = 0;
    for (let round = 0; round < rounds; round++) {
      const text = mutated(random.pick(seeds), random);
      try {
        await run(text);
        accepted++;
      } catch (cause) {
        if ([InputError, UnsupportedError, UsageError].some((kind) => cause instanceof kind)) {
          continue;
        }
        throw new Error(`on ${JSON.stringify(text)}`, { cause });
      }
    }
    assert(accepted > 0 && accepted < rounds);
  });
}

const readAndUse = (text: string) => read(text).then(use);
const OBJECTIVE =
  '<objectives><minimize type="sum"><list>x[]</list><coeffs>1 2</coeffs></minimize></objectives>';
const SMALL = xcsp3('<array id="x" size="[2]">0 1</array>', "", OBJECTIVE);

fuzz("readXcsp3", [SMALL, ...XCSP3_CASES.map(([a, b]) => xcsp3(a, b))], 8 * ROUNDS, readAndUse);
fuzz("readXcsp2", XCSP2_CASES.map(([text]) => text), 2 * ROUNDS, readAndUse);
fuzz("readCnf", [CNF], ROUNDS, readAndUse);
fuzz("readModelRb", [MODEL_RB], ROUNDS, readAndUse);
fuzz("readGraph", [GRAPH], ROUNDS, (text) => read(text, { colors: 3 }).then(use));
fuzz("readRadioLinks", [ROLES.map((role) => CELAR[`${role}.txt`]).join("@")], ROUNDS, (text) => {
  const texts = text.split("@");
  return use(finish(readRadioLinks(ROLES.map((path, i) => ({ path, text: texts[i] ?? "" })))));
});

const answered = await read(SMALL);
fuzz(
  "readInstantiation",
  [`o 2\ns SATISFIABLE\nv ${instantiationWriter(answered)([0, 1], 2)}\n`],
  ROUNDS,
  (text) => violationOf(answered, readInstantiation(answered, parseAnswer(text)).values),
);
