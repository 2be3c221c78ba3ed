import { assertEquals } from "@std/assert";
import { nextTurn } from "../../src/runtime/platform.ts";
import { finished, ROOT, startDeno } from "../support/command.ts";

Deno.test("nextTurn() serves timers and signals after a CommonJS package is loaded", async () => {
  const script = `import "seek-bzip";
    import { nextTurn } from "./src/runtime/platform.ts";
    let served = 0;
    Deno.addSignalListener("SIGUSR2", () => served++);
    Deno.kill(Deno.pid, "SIGUSR2");
    setTimeout(() => served++, 20);
    while (served < 2 && performance.now() < 20_000) await nextTurn();
    console.log(served);
    Deno.exit();`;
  assertEquals((await finished(startDeno(["eval", script], { cwd: ROOT }))).stdout, "2\n");
});

Deno.test("a turn after a long stretch of work serves a signal", async () => {
  let served = false;
  const listener = () => served = true;
  Deno.addSignalListener("SIGWINCH", listener);
  await nextTurn();
  Deno.kill(Deno.pid, "SIGWINCH");
  for (let turn = 0; turn < 3 && !served; turn++) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
    await nextTurn();
  }
  Deno.removeSignalListener("SIGWINCH", listener);
  assertEquals(served, true);
});
