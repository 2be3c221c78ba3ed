import { assertEquals } from "@std/assert";
import { EQ, GT, LE, type Literal, NE } from "../../src/engine/literal.ts";
import { valuesOf } from "../../src/model/ranges.ts";
import { Random } from "../../src/runtime/random.ts";
import { finish } from "../../src/runtime/task.ts";
import { Possibilities } from "../../src/shaving/inverse/possibilities.ts";
import { listed, networkOf, projection, smallInstances } from "./support.ts";

function isTrue(values: ArrayLike<number>, { x, relation, value }: Literal): boolean {
  const actual = values[x];
  const truths = { [EQ]: actual === value, [NE]: actual !== value, [LE]: actual <= value };
  return relation === GT ? actual > value : truths[relation as keyof typeof truths];
}

Deno.test("Possibilities answers as brute force does, while choices come and go", async () => {
  for (const { seed, instance, solutions } of smallInstances(60)) {
    const network = await networkOf(instance, seed % 4 === 3 ? { wideAbove: 1 } : {});
    if (!network) continue;
    const random = new Random(seed);
    const possibilities = new Possibilities(instance, network);
    const choices: Literal[] = [];
    for (let step = 0; step < 10; step++) {
      const left = solutions.filter((values) => choices.every((it) => isTrue(values, it)));
      const abandoned = possibilities.valuesUnder(choices);
      for (let i = random.below(4); i > 0; i--) abandoned.next();
      abandoned.return(undefined);
      const answer = finish(possibilities.valuesUnder(choices));
      assertEquals(listed(answer?.domains), projection(left), `seed ${seed}, step ${step}`);
      assertEquals(finish(possibilities.solutionUnder(choices)) !== undefined, left.length > 0);
      if (left.length === 0 || random.chance(0.3)) choices.splice(random.below(choices.length), 1);
      const { id: x, domain } = random.pick(instance.variables);
      choices.push({ x, relation: random.below(4), value: random.pick(valuesOf(domain)) });
    }
  }
});
