import { serveSandbox } from "../src/experiments/running/sandboxed.ts";

serveSandbox();
