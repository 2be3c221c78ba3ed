/** Starts a worker before the input is read, so that it is ready when the work is. */

import { paramsOf } from "../runtime/params/mod.ts";
import { coreCount, platform } from "../runtime/platform.ts";
import { sharedPool } from "../runtime/pool/shared_pool.ts";

/** It does so only where the size of the file promises more work than a start costs. */
export function warmUp(
  file: string,
  roles: readonly string[],
  settings: { readonly threads?: number; readonly params?: string },
): void {
  if (roles.length === 0 || (settings.threads ?? coreCount()) === 1) return;
  const { shaveWarmBytes, searchWarmBytes } = paramsOf(settings);
  const least = roles.includes("shave") ? shaveWarmBytes : searchWarmBytes;
  if (sizeOf(file) >= least) sharedPool().warm(roles, 1);
}

function sizeOf(file: string): number {
  try {
    return platform.files!.sizeOf(file);
  } catch {
    // The reader says what is wrong with it.
    return 0;
  }
}
