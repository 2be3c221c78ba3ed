/** A Node program to bundle. It prints a count, the values shaved, and whether a worker ran. */

import process from "node:process";
import { count, shaved } from "./checks.js";

let readyWorkers = 0;
process.on("worker", (worker) => {
  worker.on("message", ({ type }) => readyWorkers += type === "ready");
});

async function main() {
  const { removed } = await shaved(process.argv[2], { threads: 2 });
  const solutions = await count(12, { threads: 2 });
  await count(30, { threads: 2, timeout: 2 });
  console.log(solutions, removed, readyWorkers > 0);
}

main();
