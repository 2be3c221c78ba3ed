import { assertEquals } from "@std/assert";
import { Pacer } from "../../src/runtime/task.ts";

Deno.test("Pacer lets a timer abort an endless task, and runs its clean-up", async () => {
  let cleaned = false;
  function* endless() {
    try {
      for (;;) yield;
    } finally {
      cleaned = true;
    }
  }
  assertEquals(await new Pacer({ signal: AbortSignal.timeout(5) }).run(endless()), undefined);
  assertEquals(cleaned, true);
});
