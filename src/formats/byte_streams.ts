/** The two ends that decoders written in JavaScript read from and write to, a byte at a time. */

export class ByteSource {
  #at: number = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get exhausted(): boolean {
    return this.#at === this.bytes.length;
  }

  get onlyZerosLeft(): boolean {
    return this.bytes.subarray(this.#at).every((byte) => byte === 0);
  }

  /** Throws at the end, where the decoders would go on with made-up bytes. */
  readByte(): number {
    if (this.exhausted) throw new RangeError("the data ends early");
    return this.bytes[this.#at++];
  }

  read(into: Uint8Array, from: number, count: number): number {
    for (let i = 0; i < count; i++) into[from + i] = this.readByte();
    return count;
  }
}

const CHUNK = 1 << 18;

export class ByteSink {
  /** Whether it has stopped the decoder, by throwing, for having taken more than `maxBytes`. */
  overflowed: boolean = false;
  readonly #full: Uint8Array[] = [];
  #chunk: Uint8Array = new Uint8Array(CHUNK);
  #size: number = 0;

  constructor(private readonly maxBytes: number = Infinity) {}

  writeByte(byte: number): void {
    this.#chunk[this.#size++] = byte;
    if (this.#size < CHUNK) return;
    this.overflowed = this.#full.push(this.#chunk) * CHUNK > this.maxBytes;
    this.#chunk = new Uint8Array(CHUNK);
    this.#size = 0;
    if (this.overflowed) throw new RangeError("too much data");
  }

  /** What was written since the last call. */
  take(): Uint8Array[] {
    const rest = this.#chunk.slice(0, this.#size);
    this.#size = 0;
    return [...this.#full.splice(0), rest];
  }
}
