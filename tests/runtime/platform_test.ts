import { assertEquals } from "@std/assert";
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
