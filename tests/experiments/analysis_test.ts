import { assertAlmostEquals, assertEquals, assertStringIncludes } from "@std/assert";
import { contradictionsIn } from "../../src/experiments/analysis/contradictions.ts";
import { regress } from "../../src/experiments/analysis/regression.ts";
import { summaryOf } from "../../src/experiments/analysis/summary.ts";
import { labelsOf } from "../../src/experiments/report/series.ts";
import type { Row } from "../../src/experiments/results/row.ts";
import { studyOf } from "./support.ts";

const AB = ["a", "b"];
const cut = { complete: false };
const best = (objective: number, direction = "minimize") => ({
  status: "optimal" as const,
  objective,
  direction,
});
const bound = (objective: number) => ({ status: "sat" as const, objective, ...cut });
const count = (solutions: string) => ({ task: "count", status: "sat" as const, solutions });
const shaved = (task: string, removed: number, closure = "") => ({ task, removed, closure });

Deno.test("contradictionsIn() finds answers that cannot both be right", () => {
  const clashes: [Partial<Row>, Partial<Row>, string][] = [
    [{ status: "unsat" }, bound(3), "a says unsat, but b has a solution"],
    [best(5), bound(4), "a says that 5 is optimal, but b reaches 4"],
    [bound(6), best(5, "maximize"), "b says that 5 is optimal, but a reaches 6"],
    [best(4), best(5), "b says that 5 is optimal"],
    [count("90071992547409930"), count("90071992547409931"), "a counts 90071992547409930"],
    [count("7"), { ...count("8"), ...cut }, "b finds 8"],
    [shaved("sac", 4), shaved("sac", 3), "b removes 3 values, but a removes 4"],
    [shaved("sac", 4, "d1"), shaved("sac", 4, "d2"), "different domains"],
    [shaved("inverse", 4), { ...shaved("wksac", 5), ...cut }, "a removes 4"],
    [{ ...bound(9), direction: "minimize", bound: 6 }, bound(5), "a proves the bound 6"],
    [shaved("poac", 4), shaved("sac", 5), "a removes 4"],
    [{ status: "wrong", message: "why" }, { status: "unsat" }, "a gives a wrong solution: why"],
  ];
  for (const [first, second, reason] of clashes) {
    const found = contradictionsIn(studyOf(AB, [first, second]));
    assertEquals(found.length, 1, reason);
    assertStringIncludes(found[0].reason, reason);
  }
});

Deno.test("contradictionsIn() lets answers differ where they may", () => {
  const study = studyOf(
    AB,
    [{ status: "unsat" }, { status: "unknown", ...cut }],
    [best(5), bound(6)],
    [best(5, "maximize"), bound(4)],
    [best(5), { status: "crash", objective: 1 }],
    [count("8"), { ...count("7"), ...cut }],
    [count("1.2E+20"), count("123456789012345678901")],
    [{ ...count("2"), task: "list" }, count("9")],
    [shaved("sac", 4), { ...shaved("sac", 3), ...cut }],
    [{ ...bound(9), direction: "minimize", bound: 5 }, bound(5)],
    [shaved("poac", 9), shaved("wksac", 5)],
    [shaved("poac", 5), shaved("wksac", 9)],
    [{ ...shaved("sac bound=3", 9), status: "unsat" }, best(5)],
    [shaved("sac bound=3", 9), shaved("sac", 5)],
    [shaved("solve", 9), shaved("solve", 5)],
    [{ ...count("2"), task: "count project=x" }, count("9")],
    [shaved("ac", 1), shaved("sac", 3)],
    [shaved("wksac", 4, "d1"), shaved("wksac", 5, "d2")],
  );
  assertEquals(contradictionsIn(study), []);
});

Deno.test("summaryOf() counts bounds, penalises time-outs and averages over common instances", () => {
  const limit = { timeout: 1 };
  const { head, rows } = summaryOf(
    studyOf(AB, [{ ...best(5), ...limit, ms: 10 }, { ...best(5), ...limit, ms: 30 }], [{
      ...best(9, "maximize"),
      ...limit,
      ms: 900,
    }, { ...bound(8), ...limit, ms: 1000 }], [{ ...bound(2), direction: "minimize", ...limit }, {
      status: "crash",
      objective: 1,
      ...cut,
      ...limit,
    }]),
  );
  const column = (name: string) => rows.slice(0, 2).map((cells) => cells[head.indexOf(name)].text);
  assertEquals(column("solved"), ["2", "1"]);
  assertEquals(column("best bound"), ["3", "1"]);
  assertEquals(column("failed"), ["0", "1"]);
  assertEquals(column("PAR-2"), ["970 ms", "1.34 s"]);
  assertEquals(column("mean time"), ["10 ms", "30 ms"]);
});

Deno.test("regress() gives the textbook line and its intervals", () => {
  // By the closed form: Sxx = 10, Sxy = 6, and the residuals' sum of squares is 2.4.
  const fit = regress([[1], [2], [3], [4], [5]], [2, 4, 5, 4, 5])!;
  assertAlmostEquals(fit.coefficients[0], 2.2);
  assertAlmostEquals(fit.coefficients[1], 0.6);
  assertAlmostEquals(fit.margins[1], 3.182 * Math.sqrt(2.4 / 3 / 10));
  assertAlmostEquals(fit.rSquared, 0.6);
  const points = [[0, 0], [1, 0], [0, 1], [2, 3], [5, 1]];
  const plane = regress(points, points.map(([x, y]) => 1 + 2 * x - 3 * y))!;
  assertEquals(plane.coefficients.map((value) => +value.toFixed(9)), [1, 2, -3]);
  assertEquals(regress([[1], [1], [1], [1]], [1, 2, 3, 4]), undefined);
});

Deno.test("labelsOf() keeps what tells configurations apart", () => {
  const names = [
    "solve search=mac ac=ac3 k=1",
    "solve search=mac ac=ac6 k=2",
    "ace",
    "x seed=1",
    "x seed=2",
  ];
  assertEquals(labelsOf(names), ["ac3 k=1", "ac6 k=2", "ace", "x seed=1", "x seed=2"]);
  assertEquals(labelsOf(["solve ac=lex", "solve valOrder=lex"]), ["lex (1)", "lex (2)"]);
});
