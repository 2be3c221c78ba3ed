import { checkConstraint } from "../../../support/harness.ts";
import { whenPlain } from "../strengths.ts";

for (const kind of ["regular", "mdd"] as const) {
  Deno.test(`${kind} is arc consistent, whatever the order of its moves and however many fit`, () =>
    checkConstraint((make) => {
      const { random } = make;
      const states = random.between(1, 5);
      const moves = Array.from(
        { length: random.below(5 * states) },
        () => [random.below(states), random.between(-1, 3), random.below(states)],
      ).filter(([from, _, to]) => kind === "regular" || from > to);
      const automaton = {
        states,
        transitions: Int32Array.from(moves.flat()),
        start: states - 1,
        finals: kind === "mdd" ? [0] : make.integers(random.between(1, 3), 0, states - 1),
      };
      return { kind, list: make.terms(random.below(kind === "mdd" ? 4 : 6), -1, 2), automaton };
    }, { strength: whenPlain, cases: 50, reaches: ["layeredGraph"] }));
}
