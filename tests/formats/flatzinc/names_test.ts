import { assertEquals } from "@std/assert";
import { Names } from "../../../src/formats/flatzinc/names.ts";

Deno.test("Names keeps apart names that look like those which MiniZinc makes up", () => {
  const endings = ["7_", "07_", "7", "7__", "0_", "_", "A_", "17_", "999999999_", "9999999999_"];
  const all = [...endings.map((ending) => `X_INTRODUCED_${ending}`), "Y_INTRODUCED_7_"];
  const names = new Names();
  all.forEach((name, i) => {
    assertEquals(names.get(name), undefined, name);
    names.set(name, i);
  });
  assertEquals(all.map((name) => names.get(name)), [...all.keys()]);
});
