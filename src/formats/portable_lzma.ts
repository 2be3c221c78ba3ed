/** Slower decoders for where the native one does not load: on Node 20, or without `--allow-ffi`. */

import lzma from "lzma-purejs";
import xz from "xz-decompress";
import { UnsupportedError } from "../model/errors.ts";
import { nextTurn } from "../runtime/platform.ts";
import { ByteSink, ByteSource } from "./byte_streams.ts";

const XZ_MAGIC = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0];
const SHA_256 = 10;
const DICTIONARY_OF_64_MIB = 28;

export async function* portableXz(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  // The library stops after one stream, and a file may hold several, each aligned to four bytes.
  for (let from = 0, to = 4; from < bytes.length; to += 4) {
    if (to < bytes.length && !XZ_MAGIC.every((byte, i) => bytes[to + i] === byte)) continue;
    const missing = missingFeature(bytes.subarray(from, to));
    if (missing) {
      throw new UnsupportedError(
        `xz data with ${missing}, unless @napi-rs/lzma loads (unpack the file with xz -d)`,
      );
    }
    const stream = new Blob([bytes.slice(from, to)]).stream();
    for await (const chunk of new xz.XzReadableStream(stream)) {
      yield chunk;
      await nextTurn();
    }
    from = to;
  }
}

/** What the decoder lacks for a stream, as its header and its first block's tell. */
function missingFeature(stream: Uint8Array): string | undefined {
  const [check, blockFlags] = [stream[7], stream[13]];
  if (check === SHA_256) return "a SHA-256 check";
  if (stream.length < 24 || stream[12] === 0) return undefined;
  if ((blockFlags & 3) > 0) return "a delta or branch filter";
  // The two top flags each announce a size, whose bytes have the top bit set but for the last.
  let at = 14;
  for (const flag of [0x40, 0x80]) if (blockFlags & flag) { while (stream[at++] >= 0x80); }
  return stream[at + 2] > DICTIONARY_OF_64_MIB ? "a dictionary of over 64 MiB" : undefined;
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
