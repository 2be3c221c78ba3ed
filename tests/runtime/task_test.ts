/** The pacer. */

import { assertEquals } from "@std/assert";
import { Pacer } from "../../src/runtime/task.ts";

Deno.test("Pacer lets a timer abort an endless task, and runs its clean-up", async () => {
  const controller = new AbortController();
  let cleaned = false;
  function* endless() {
    // Set from inside, so that the task has begun however slow the machine is.
    setTimeout(() => controller.abort());
    try {
      for (;;) yield;
    } finally {
      cleaned = true;
    }
  }
  assertEquals(await new Pacer({ signal: controller.signal }).run(endless()), undefined);
  assertEquals(cleaned, true);
});
