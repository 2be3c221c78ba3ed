/** The precedence graph against brute force, in each form that it reads. */

import type { Constraint } from "../../../src/model/constraint.ts";
import { operation, type Term } from "../../../src/model/term.ts";
import { checkConstraint } from "../../support/harness.ts";
import type { Maker } from "../../support/random_instances.ts";

function randomPrecedences(make: Maker): Constraint[] {
  const { random } = make;
  const [flag, length] = [make.variable(0, random.pick([1, 1, 2])), make.variable(0, 2)];
  const times = [make.variable(0, 5), make.variable(-1, 4), make.variable(0, 4)];
  const before = ([x, y] = random.shuffle([...times]), gap: Term = random.between(-2, 2)): Term =>
    operation("le", operation("add", x, random.chance(0.25) ? length : 0, gap), y);
  const either = ([x, y] = random.shuffle([...times])): Term =>
    operation("or", before([x, y], random.between(1, 2)), before([y, x], random.between(1, 3)));
  const raised = (): Term => operation(random.pick(["eq", "ne", "gt"]), flag, random.below(2));
  const forms: (() => Term)[] = [
    before,
    either,
    () => operation("or", raised(), random.pick([before, either])()),
    () => operation("eq", raised(), before()),
    () => before(undefined, operation("mul", random.pick([-9, -3, 2]), flag)),
    () => operation("eq", operation("add", times[0], length), times[1]),
    () => operation("le", operation("add", times[1], times[2]), random.between(2, 6)),
  ];
  return Array.from({ length: random.between(2, 4) }, (): Constraint => {
    const constraint = { kind: "intension", predicate: random.pick(forms)() } as const;
    return random.chance(0.8)
      ? constraint
      : { kind: "reified", constraint, literal: raised(), mode: "implies" };
  });
}

Deno.test("precedences of every form keep exactly their solutions", () =>
  checkConstraint(randomPrecedences, {
    cases: 50,
    params: "leastTimeSpan=1,wideAboveInSearch=2",
    reaches: ["precedences"],
  }));
