import { assertEquals } from "@std/assert";
import type { RestartPlan } from "../../../src/model/search_plan.ts";
import { VALUE_CHOICES, VARIABLE_CHOICES } from "../../../src/model/search_plan.ts";
import { cutoffOf } from "../../../src/search/restarts/planned.ts";
import { solutionsIn } from "../../formats/flatzinc/support.ts";

const BEST = { want: "best" } as const;
const PLAN = { strategy: "plan,repair" };

Deno.test("a plan tries values in the order that it names", async () => {
  for (
    const [choice, order] of Object.entries({
      indomain: "1 2 3 8 20",
      indomain_min: "1 2 3 8 20",
      indomain_split: "1 2 3 8 20",
      indomain_interval: "1 2 3 8 20",
      outdomain_max: "1 2 3 8 20",
      indomain_max: "20 8 3 2 1",
      indomain_reverse_split: "20 8 3 2 1",
      outdomain_min: "20 8 3 2 1",
      indomain_median: "3 2 8 1 20",
      indomain_middle: "8 3 2 1 20",
      outdomain_median: "20 1 8 2 3",
    })
  ) {
    const text = `var {1, 2, 3, 8, 20}: x :: output_var;
      solve :: int_search([x], input_order, ${choice}, complete) satisfy;`;
    assertEquals((await solutionsIn(text, undefined, PLAN)).join(" "), order, choice);
    assertEquals(await solutionsIn(text, BEST, PLAN), [order.split(" ")[0]], choice);
  }
});

Deno.test("a plan takes variables in the order that it names", async () => {
  // Whichever is assigned first takes its least value, and so keeps the others from theirs.
  const domains = ["{1,2,3}", "{2,3}", "1..9", "0..3", "{1,2,30}", "{1,20,21}"];
  const firsts = { input_order: 0, first_fail: 1, anti_first_fail: 2, smallest: 3, largest: 4 };
  const leasts = [1, 2, 1, 0, 1, 1];
  for (const [choice, first] of Object.entries({ ...firsts, max_regret: 5 })) {
    const text = domains.map((domain, i) =>
      `var ${domain}: x${i}; var bool: b${i} :: output_var;
      constraint int_eq_reif(x${i}, ${leasts[i]}, b${i});`
    ).join("") +
      `constraint bool_lin_le([1,1,1,1,1,1], [b0,b1,b2,b3,b4,b5], 1);
      solve :: int_search([x0,x1,x2,x3,x4,x5], ${choice}, indomain_min, complete) satisfy;`;
    const [solution] = await solutionsIn(text, BEST, PLAN);
    assertEquals(solution.split(" ").indexOf("true"), first, choice);
  }
});

function queens(n: number, annotations: (list: string) => string, goal = "satisfy"): string {
  const rows = Array.from({ length: n }, (_, i) => `q${i}`);
  const pairs = rows.flatMap((a, i) =>
    rows.slice(0, i).flatMap((b, j) =>
      [0, i - j, j - i].map((gap) => `constraint int_lin_ne([1,-1], [${a},${b}], ${gap});`)
    )
  );
  return rows.map((name) => `var 1..${n}: ${name} :: output_var;`).join("") + pairs.join("") +
    `solve :: ${annotations(`[${rows}]`)} ${goal};`;
}

Deno.test("a static plan finds the first solution in its order, restarts or not", async () => {
  for (const restart of ["restart_none", "restart_luby(2)", "restart_geometric(1.5, 3)"]) {
    const text = queens(14, (q) => `${restart} :: int_search(${q}, input_order, indomain_min)`);
    assertEquals(await solutionsIn(text, BEST, PLAN), ["1 3 5 7 12 10 13 4 14 9 2 6 8 11"]);
  }
});

Deno.test("phases go in turn, and a warm start before them", async () => {
  const phases = (q: string) =>
    `seq_search([int_search([q3], input_order, indomain_max), int_search(${q}, input_order, indomain)])`;
  assertEquals(await solutionsIn(queens(5, phases), BEST, PLAN), ["1 4 2 5 3"]);
  const warm = (q: string) => `warm_start(${q}, [5, 3, 1, 4, 2]) :: ${phases(q)}`;
  assertEquals(await solutionsIn(queens(5, warm), BEST, PLAN), ["5 3 1 4 2"]);
  assertEquals(await solutionsIn(queens(5, warm), BEST), ["5 3 1 4 2"]);
});

Deno.test("no choice of orders loses a solution or the optimum", async () => {
  for (const [i, values] of VALUE_CHOICES.entries()) {
    const variables = VARIABLE_CHOICES[i % VARIABLE_CHOICES.length];
    const search = (q: string) => `int_search(${q}, ${variables}, ${values}, complete)`;
    assertEquals(new Set(await solutionsIn(queens(7, search), undefined, PLAN)).size, 40);
    const better = await solutionsIn(queens(6, search, "maximize q0"), BEST, PLAN);
    assertEquals(better.at(-1), "5 3 1 6 4 2");
  }
});

Deno.test("cutoffOf() gives each sequence", () => {
  const cutoffs = (sequence: RestartPlan["sequence"], base = 1) =>
    [1, 2, 3, 4, 5, 6, 7, 8].map((run) => cutoffOf({ sequence, scale: 2, base }, run)).join();
  assertEquals(cutoffs("constant"), "2,2,2,2,2,2,2,2");
  assertEquals(cutoffs("linear"), "2,4,6,8,10,12,14,16");
  assertEquals(cutoffs("geometric", 2), "2,4,8,16,32,64,128,256");
  assertEquals(cutoffs("luby"), "2,2,4,2,2,4,8,2");
});
