import Bunzip from "seek-bzip";
import { nextTurn } from "../runtime/platform.ts";

/** The output of a bzip2 file, block by block. Throws if the data is damaged. */
export async function* bzip2Blocks(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  let at = 0;
  const input = {
    readByte(): number {
      if (at === bytes.length) throw new RangeError("the data ends early");
      return bytes[at++];
    },
    read(into: Uint8Array, from: number, count: number): number {
      for (let i = 0; i < count; i++) into[from + i] = this.readByte();
      return count;
    },
  };
  let block = new Uint8Array(1 << 20);
  let size = 0;
  const output = {
    writeByte(byte: number): void {
      if (size === block.length) {
        const larger = new Uint8Array(2 * size);
        larger.set(block);
        block = larger;
      }
      block[size++] = byte;
    },
  };
  // The library's one-call decoder cannot pause, so its steps are taken here. Files made in
  // parallel hold several streams.
  while (at < bytes.length) {
    const stream = new Bunzip(input, output);
    while (stream._init_block()) {
      await nextTurn();
      stream._read_bunzip();
      yield block.slice(0, size);
      size = 0;
      await nextTurn();
    }
    if (stream.reader.read(32) >>> 0 !== stream.streamCRC) throw new RangeError("bad checksum");
  }
}
