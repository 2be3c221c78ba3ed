/** The jobs that can be run by name, on this thread or on a worker. */

import type { Instance } from "../model/instance.ts";
import type { Hooks } from "./outcome.ts";

/** Each job takes an instance, plain data and then its hooks. It gives a promise or a stream. */
export interface Jobs {
  readonly solve: typeof import("./solve.ts").streamSolutions;
  readonly shave: typeof import("./shave.ts").shaveInstance;
  readonly explain: typeof import("./explain.ts").explainInstance;
}

const LOADERS: { readonly [Name in keyof Jobs]: () => Promise<Jobs[Name]> } = {
  solve: async () => (await import("./solve.ts")).streamSolutions,
  shave: async () => (await import("./shave.ts")).shaveInstance,
  explain: async () => (await import("./explain.ts")).explainInstance,
};

/** A job's arguments, but for its hooks. */
export type ArgumentsOf<Name extends keyof Jobs> = Required<Parameters<Jobs[Name]>> extends
  [...infer Arguments, Hooks] ? Arguments
  : never;

/** What a job yields, and what it returns. */
export type StreamOf<Name extends keyof Jobs> = ReturnType<Jobs[Name]> extends Promise<infer Result>
  ? AsyncGenerator<never, Result>
  : ReturnType<Jobs[Name]>;

/** A job, with all its arguments but the hooks. */
export interface JobCall {
  readonly name: keyof Jobs;
  readonly args: readonly [Instance, ...unknown[]];
}

/** Runs a job on this thread. */
export async function* runHere({ name, args }: JobCall, hooks: Hooks): AsyncGenerator {
  const job = await LOADERS[name]() as (...args: unknown[]) => Promise<unknown> | AsyncGenerator;
  const running = job(...args, hooks);
  return running instanceof Promise ? await running : yield* running;
}

/** Loads the code that each job starts with, so that a worker's first job need not. */
export function loadJobs(): Promise<unknown> {
  return Promise.all(Object.values(LOADERS).map((load) => load()));
}
