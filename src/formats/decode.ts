/**
 * The text of a file: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Latin-1.
 * Every format starts with ASCII, so zero bytes give a wide encoding away.
 */
export function decodeText(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  const littleEndian = (a === 0xff && b === 0xfe) || (a > 0 && b === 0);
  if (littleEndian && c === 0 && d === 0) return decodeUtf32(bytes, true);
  if (a === 0 && b === 0) return decodeUtf32(bytes, false);
  if (littleEndian) return new TextDecoder("utf-16le").decode(bytes);
  if ((a === 0xfe && b === 0xff) || a === 0) return new TextDecoder("utf-16be").decode(bytes);
  // Much faster than a decoder that throws. A replacement character shows that UTF-8 is wrong.
  const text = new TextDecoder().decode(bytes);
  const hasMark = a === 0xef && b === 0xbb && c === 0xbf;
  if (hasMark) return text.replace(/^\ufeff/, "");
  return text.includes("\ufffd") ? new TextDecoder("latin1").decode(bytes) : text;
}

/** No name needs a character beyond 16 bits, so those become U+FFFD. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length >> 2);
  for (let i = 0; i < units.length; i++) {
    units[i] = Math.min(view.getUint32(4 * i, littleEndian), 0xfffd);
  }
  return new TextDecoder("utf-16le").decode(units);
}
