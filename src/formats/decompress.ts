/** Tells how a file is compressed, and unpacks it. */

import { InputError, UnsupportedError } from "../model/errors.ts";
import { platform } from "../runtime/platform.ts";
import { builtin } from "../runtime/platform/node.ts";
import { LIMITS, pastLimit } from "./limits.ts";

type Decoder = (bytes: Uint8Array, maxBytes: number) => AsyncIterable<Uint8Array>;

interface Compression {
  readonly name: string;
  /** The bytes that a file starts with. */
  readonly magic: readonly number[];
  readonly decoder?: Decoder;
}

/** These first bytes are only the usual settings. */
const LZMA: Compression = {
  name: "lzma",
  magic: [0x5d, 0, 0],
  decoder: (...given) => unlzma("lzma", ...given),
};

const COMPRESSIONS: readonly Compression[] = [
  { name: "gzip", magic: [0x1f, 0x8b], decoder: gunzip },
  {
    name: "xz",
    magic: [0xfd, 0x37, 0x7a, 0x58, 0x5a],
    decoder: (...given) => unlzma("xz", ...given),
  },
  LZMA,
  { name: "bzip2", magic: [0x42, 0x5a, 0x68], decoder: bunzip },
  { name: "zip", magic: [0x50, 0x4b, 3, 4] },
  { name: "7z", magic: [0x37, 0x7a, 0xbc, 0xaf] },
  { name: "zstd", magic: [0x28, 0xb5, 0x2f, 0xfd] },
];

/** The content of a compressed file, or the bytes themselves if they are not compressed. */
export async function decompress(
  bytes: Uint8Array,
  signal?: AbortSignal,
  maxBytes: number = LIMITS.bytes,
): Promise<Uint8Array> {
  const found = COMPRESSIONS.find(({ magic }) => magic.every((byte, i) => bytes[i] === byte)) ??
    (hasLzmaHeader(bytes) ? LZMA : undefined);
  if (!found) return bytes;
  if (!found.decoder) throw new InputError(`this is a ${found.name} archive: unpack it first`);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of found.decoder(bytes, maxBytes)) {
    signal?.throwIfAborted();
    size += chunk.length;
    if (size > maxBytes) throw new InputError(`${pastLimit("bytes")} once decompressed`);
    chunks.push(chunk);
  }
  const whole = new Uint8Array(size);
  while (chunks.length > 0) {
    const chunk = chunks.pop()!;
    whole.set(chunk, size -= chunk.length);
  }
  return whole;
}

/**
 * The format has no magic number. It starts with a byte of settings, the dictionary's size, a size
 * that is unknown or sane, and the zero that every range coder starts with. No text does.
 */
function hasLzmaHeader(bytes: Uint8Array): boolean {
  const size = bytes.subarray(5, 13);
  const isSane = size.every((byte) => byte === 0xff) ||
    size.subarray(5).every((byte) => byte === 0);
  return bytes.length >= 18 && bytes[0] < 225 && isSane && bytes[13] === 0 &&
    bytes.subarray(1, 5).some((byte) => byte !== 0);
}

/** Blames the data for what a decoder throws. A library that fails to load is another matter. */
async function* blaming(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
): AsyncIterable<Uint8Array> {
  try {
    yield* chunks;
  } catch (error) {
    if (error instanceof UnsupportedError) throw error;
    throw new InputError(`the ${name} data is cut short or damaged`);
  }
}

async function* gunzip(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  // The web's decoder stops after one member, and a file may hold several.
  const chunks = platform.files
    ? builtin("node:zlib").createGunzip({ chunkSize: 1 << 18 }).end(bytes)
    : new Blob([bytes as Uint8Array<ArrayBuffer>]).stream().pipeThrough(
      new DecompressionStream("gzip"),
    );
  yield* blaming("gzip", chunks);
}

async function* unlzma(
  name: "xz" | "lzma",
  bytes: Uint8Array,
  maxBytes: number,
): AsyncIterable<Uint8Array> {
  const native = await import("@napi-rs/lzma").catch(() => undefined);
  if (native) {
    // The library's decompressor classes run ahead without bound. Its streams wait for their reader.
    const input = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
    yield* blaming(name, native[name].decompressStream(input));
  } else {
    const { portableLzma, portableXz } = await import("./portable_lzma.ts");
    yield* blaming(name, name === "xz" ? portableXz(bytes) : portableLzma(bytes, maxBytes));
  }
}

async function* bunzip(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  const { bzip2Blocks } = await import("./bzip2.ts");
  yield* blaming("bzip2", bzip2Blocks(bytes));
}
