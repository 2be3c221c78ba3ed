import { assert, assertEquals, assertThrows } from "@std/assert";
import { createHash } from "node:crypto";
import { checkGeneratorSpec, generate } from "../../src/generators/mod.ts";
import type { Constraint } from "../../src/model/constraint.ts";
import { UsageError } from "../../src/model/errors.ts";
import type { Variable } from "../../src/model/term.ts";

function tablesOf(raw: Record<string, unknown>) {
  return (generate(checkGeneratorSpec(raw)).constraints as Constraint<"extension">[]).map(
    ({ list, table: { arity, cells }, supports }) => {
      const rows = new Set<string>();
      for (let i = 0; i < cells.length; i += arity) rows.add(cells.subarray(i, i + arity).join());
      assertEquals(rows.size * arity, cells.length);
      assert(cells.every((value) => value >= 0 && value < Number(raw.d)));
      const forbidden = supports ? Number(raw.d) ** arity - rows.size : rows.size;
      return { scope: list.map((x) => (x as Variable).id), rows, forbidden };
    },
  );
}

Deno.test("generate gives model B exactly its constraints and conflicts, at any arity", () => {
  for (const [arity, e] of [[2, 5], [2, 45], [3, 20], [3, 100], [5, 7], [10, 1]]) {
    for (const tightness of [0, 0.03, 0.4, 0.9, 1]) {
      const tables = tablesOf({ family: "model-b", n: 10, d: 3, e, arity, tightness });
      assertEquals(new Set(tables.map(({ scope }) => scope.join())).size, e);
      for (const { scope, forbidden } of tables) {
        assert(scope.every((id, i) => id > (scope[i - 1] ?? -1)));
        assertEquals([scope.length, forbidden], [arity, Math.round(tightness * 3 ** arity)]);
      }
    }
  }
});

Deno.test("generate forbids each tuple of model D with the tightness as its probability", () => {
  for (const tightness of [0.2, 0.8]) {
    const tables = tablesOf({ family: "model-d", n: 20, d: 10, density: 0.5, tightness });
    const counts = tables.map(({ forbidden }) => forbidden);
    assertEquals(counts.length, 95);
    assert(new Set(counts).size > 5);
    assert(Math.abs(counts.reduce((a, b) => a + b) / 9500 - tightness) < 0.02);
  }
});

Deno.test("generate favours no scope and no tuple", () => {
  for (const e of [2, 6]) {
    const scopes = new Map<string, number>();
    const tuples = new Map<string, number>();
    for (let seed = 0; seed < 2000; seed++) {
      for (const table of tablesOf({ family: "model-b", n: 5, d: 3, e, tightness: 0.3, seed })) {
        scopes.set(table.scope.join(), (scopes.get(table.scope.join()) ?? 0) + 1);
        for (const row of table.rows) tuples.set(row, (tuples.get(row) ?? 0) + 1);
      }
    }
    assertEquals([scopes.size, tuples.size], [10, 9]);
    for (const count of scopes.values()) assert(Math.abs(count / (200 * e) - 1) < 0.15);
    for (const count of tuples.values()) assert(Math.abs(count / (2000 * e / 3) - 1) < 0.1);
  }
});

Deno.test("generate gives the same instances for good", () => {
  const digests = [
    { family: "model-b", n: 40, d: 25, e: 180, tightness: 0.5, seed: 1 },
    { family: "model-b", n: 12, d: 9, density: 0.7, tightness: 0.97, arity: 3 },
    { family: "model-d", n: 40, d: 8, e: 753, tightness: 0.1, seed: 2 ** 40 },
    { family: "model-d", n: 90, d: 4, e: 9, tightness: 0.75, arity: 5, seed: -3 },
    { family: "domino", n: 5, d: 7 },
  ].map((raw) => {
    const { constraints } = generate(checkGeneratorSpec(raw));
    const text = JSON.stringify(constraints, (_, part) => part.op === "var" ? part.name : part);
    return createHash("sha256").update(text).digest("hex").slice(0, 12);
  });
  assertEquals(digests, [
    "294f90cbe247",
    "50e2be9aaa90",
    "f18e686a2049",
    "d64afc8d221a",
    "ba266aa12059",
  ]);
});

Deno.test("checkGeneratorSpec names what is wrong", () => {
  const sound = { family: "model-b", n: 5, d: 3, e: 4, tightness: 0.5 };
  const faults: [Record<string, unknown>, string][] = [
    [{ family: "model-c" }, 'one of model-b, model-d, domino, but is "model-c"'],
    [{ family: "domino" }, "domino takes n, d, but not e"],
    [{ n: undefined }, "but is missing"],
    [{ d: 2.5 }, "d must be an integer"],
    [{ e: 11 }, "e must be an integer from 0 to 10"],
    [{ density: 0.5 }, "exactly one of e and density"],
    [{ e: undefined }, "exactly one of e and density"],
    [{ tightness: NaN }, "tightness must be a number from 0 to 1"],
    [{ arity: 6 }, "arity must be an integer from 2 to 5"],
    [{ seed: "1" }, "seed must be an integer"],
    [{ d: 1000, arity: 4 }, "d^arity"],
    [{ n: 4000, d: 1, arity: 2000, e: undefined, density: 0.1 }, "too large"],
    [{ d: 40000 }, "too large"],
  ];
  for (const [change, message] of faults) {
    assertThrows(() => checkGeneratorSpec({ ...sound, ...change }), UsageError, message);
  }
});
