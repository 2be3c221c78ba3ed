/** Slower decoders for where the native one does not load: on Node 20, or without `--allow-ffi`. */

import lzma from "lzma-purejs";
import xz from "xz-decompress";
import { nextTurn } from "../runtime/platform.ts";
import { ByteSink, ByteSource } from "./byte_streams.ts";

const XZ_MAGIC = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0];

export async function* portableXz(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  // The library stops after one stream, and a file may hold several, each aligned to four bytes.
  for (let from = 0, to = 4; from < bytes.length; to += 4) {
    if (to < bytes.length && !XZ_MAGIC.every((byte, i) => bytes[to + i] === byte)) continue;
    const stream = new Blob([bytes.slice(from, to)]).stream();
    for await (const chunk of new xz.XzReadableStream(stream)) {
      yield chunk;
      await nextTurn();
    }
    from = to;
  }
}

/** This decoder cannot pause. It stops soon after `maxBytes`, and gives what it has. */
export async function* portableLzma(
  bytes: Uint8Array,
  maxBytes: number,
): AsyncIterable<Uint8Array> {
  const sink = new ByteSink(maxBytes);
  try {
    lzma.decompressFile(new ByteSource(bytes), sink);
  } catch (error) {
    if (!sink.overflowed) throw error;
  }
  yield* sink.take();
}
