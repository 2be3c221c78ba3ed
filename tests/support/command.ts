/** Runs the `arcwise` command as a user would. */

import { fromFileUrl } from "@std/path";

export const ROOT = fromFileUrl(new URL("../../", import.meta.url));

export function startDeno(args: string[], options: Deno.CommandOptions = {}) {
  const env = { NO_COLOR: "1", ...options.env };
  const pipes = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
  return new Deno.Command(Deno.execPath(), { args, ...pipes, ...options, env }).spawn();
}

export function startArcwise(args: string[], options?: Deno.CommandOptions) {
  return startDeno(["run", "-qA", `${ROOT}src/cli/main.ts`, ...args], options);
}

/** Feeds a process its input, and waits for its end. */
export async function finished(child: Deno.ChildProcess, input = "") {
  // The process may end without reading.
  const fed = new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  const [{ code, stdout, stderr }] = await Promise.all([child.output(), fed]);
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

export function arcwise(args: string[], input?: string) {
  return finished(startArcwise(args), input);
}

export async function inFolder(work: (folder: string) => Promise<void>) {
  const folder = await Deno.makeTempDir();
  try {
    await work(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
