/** Unpacks bzip2. */

import Bunzip from "seek-bzip";
import { nextTurn } from "../runtime/platform.ts";
import { ByteSink, ByteSource } from "./byte_streams.ts";

/** The output of a bzip2 file, block by block. Throws if the data is damaged. */
export async function* bzip2Blocks(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  const source = new ByteSource(bytes);
  const sink = new ByteSink();
  // The library's one-call decoder cannot pause, so its steps are taken here. Files made in
  // parallel hold several streams.
  // Tapes and some downloads pad the end with zeros.
  while (!source.onlyZerosLeft) {
    const stream = new Bunzip(source, sink);
    while (stream._init_block()) {
      await nextTurn();
      stream._read_bunzip();
      yield* sink.take();
      await nextTurn();
    }
    if (stream.reader.read(32) >>> 0 !== stream.streamCRC) throw new RangeError("bad checksum");
  }
}
