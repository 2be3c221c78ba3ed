/** Serves a folder on the loopback interface, and counts what a visitor downloads. */

import { join } from "@std/path";
import { gzipSync } from "node:zlib";

const TYPES: Readonly<Record<string, string>> = { html: "text/html", js: "text/javascript" };

export const ISOLATED: Readonly<Record<string, string>> = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

export class Site implements AsyncDisposable {
  readonly #sent: Uint8Array[] = [];
  readonly #server: Deno.HttpServer<Deno.NetAddr>;

  constructor(folder: string, headers: Readonly<Record<string, string>>) {
    this.#server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      async (request) => {
        const path = new URL(request.url).pathname.replace(/\/$/, "/index.html");
        const bytes = await Deno.readFile(join(folder, path)).catch(() => undefined);
        if (!bytes) return new Response(null, { status: 404 });
        this.#sent.push(bytes);
        const type = TYPES[path.split(".").at(-1)!] ?? "application/octet-stream";
        return new Response(bytes, { headers: { ...headers, "Content-Type": type } });
      },
    );
  }

  get url(): string {
    return `http://127.0.0.1:${this.#server.addr.port}/`;
  }

  /** The size of all that was sent, had each file been compressed with gzip. */
  compressedBytes(): number {
    return this.#sent.reduce((sum, bytes) => sum + gzipSync(bytes).length, 0);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#server.shutdown();
  }
}
