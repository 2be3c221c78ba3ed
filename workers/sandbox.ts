/** The child process in which a sweep does its large runs. */

import { serveSandbox } from "../src/experiments/running/sandboxed.ts";

serveSandbox();
