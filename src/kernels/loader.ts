/** Compiles and instantiates the kernels. */

import { remember } from "../runtime/remember.ts";

const compiled: Map<string, WebAssembly.Module> = new Map();

/**
 * A new instance, with globals of its own, of a kernel's generated.ts. Each thread compiles a module
 * once. A kernel's addresses count bytes, where the arena's count words.
 */
export function instantiate<Exports>(base64: string, memory: WebAssembly.Memory): Exports {
  const module = remember(compiled, base64, () => new WebAssembly.Module(decode(base64)));
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  // Node 20 lacks it, and the loop takes a millisecond while it is cold.
  if (typeof Uint8Array.fromBase64 === "function") return Uint8Array.fromBase64(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
