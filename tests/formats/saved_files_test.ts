import { assertEquals, assertRejects } from "@std/assert";
import { Buffer } from "node:buffer";
import { decompress } from "../../src/formats/decompress.ts";
import { readInstance } from "../../src/formats/mod.ts";
import { portableLzma, portableXz } from "../../src/formats/portable_lzma.ts";
import { InputError, UnsupportedError } from "../../src/model/errors.ts";
import { CNF, GRAPH, MODEL_RB, XCSP2_CASES } from "./samples.ts";
import { array, assertRefused, bytesOf, read, written, xcsp3 } from "./support.ts";

const XML = xcsp3(array("[2]", "0..20"), '<intension note="é">lt(x[0],10)</intension>');

const PACKED_TEXT = "p cnf 2 1\n1 2 0\n";
const PACKED = Object.entries({
  gzip: "H4sIAAAAAAAAAytQSM5LUzBSMOQyBJIGXADRcrmuEAAAAA==",
  bzip2: "QlpoOTFBWSZTWZN+ZEYAAAfZgAAQQABwAAkBQAAgACGhpk0IMmIJ0Y4w7qQ+LuSKcKEhJvzIjA==",
  xz:
    "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAPcCBjbmYgMiAxCjEgMiAwCgC1/JxVSUoYcQABKBDlC2xgH7bzfQEAAAAABFla",
  lzma: "XQAAgAD//////////wA4CAhnI72Vkx4KkZG0WHjEVgdb///HugAA",
}).map(([name, base64]) => ({ name, bytes: Buffer.from(base64, "base64") }));

Deno.test("readInstance gives the same instance in any encoding and layout", async () => {
  const wide = (text: string) => Buffer.from(text, "utf16le");
  const ways: ((text: string) => Uint8Array)[] = [
    (text) => bytesOf(`\ufeff${text}`),
    (text) => wide(`\ufeff${text}`),
    (text) => wide(`\ufeff${text}`).swap16(),
    wide,
    (text) => wide(text).swap16(),
    (text) =>
      new Uint8Array(Uint32Array.from(`\ufeff${text}`, (letter) => letter.charCodeAt(0)).buffer),
    (text) => Buffer.from(text, "latin1"),
    (text) => bytesOf(text.replaceAll("\n", "\r\n")),
    (text) => bytesOf(text.replaceAll("\n", "\r")),
    (text) => bytesOf(text.replaceAll(" ", "\t ")),
    (text) => bytesOf(`\n ${text.replaceAll("\n", " \n\n")}`),
    (text) => bytesOf(text.replace(/^c .*/, "").replaceAll("\n", " ")),
  ];
  for (const text of [XML, XCSP2_CASES[0][0], CNF, GRAPH, MODEL_RB]) {
    const options = text === GRAPH ? { colors: 3 } : {};
    const clean = written(await read(text, options));
    for (const save of ways) {
      assertEquals(written(await readInstance(save(text), options)), clean, `${save}`);
    }
  }
});

Deno.test("readInstance takes whatever XML allows around and inside the text", async () => {
  const forms = [
    `<?xml version="1.0"?><!-- <domains> --><!DOCTYPE instance [ <!ELEMENT a ANY> ]>${XML}<!-- end -->`,
    XML.replace("0..20", "0..2<!-- > -->0").replace(",10)", ",<![CDATA[1]]>&#48;)"),
    XML.replace('id="x"', "id = 'x'\n"),
    XML.replace("<constraints>", `<constraints><!-- ${"<a> ".repeat(100_000)} -->`),
  ];
  const clean = written(await read(XML));
  for (const text of forms) assertEquals(written(await read(text)), clean);
});

Deno.test("decompress tells the compression from the content, and notices a cut", async () => {
  for (const { name, bytes } of PACKED) {
    assertEquals(await decompress(bytes), bytesOf(PACKED_TEXT));
    if (name !== "lzma") {
      assertEquals(await decompress(Buffer.concat([bytes, bytes])), bytesOf(PACKED_TEXT.repeat(2)));
    }
    for (const length of [8, bytes.length - 12, bytes.length - 2]) {
      await assertRefused(
        bytes.subarray(0, length),
        new RegExp(`^in: the ${name} data is cut short`),
      );
    }
    await assertRejects(() => decompress(bytes, undefined, 10), InputError, "once decompressed");
  }
});

Deno.test("the portable decoders of xz and lzma give the same bytes, and notice a cut", async () => {
  const [xz, lzma] = PACKED.slice(2).map(({ bytes }) => bytes);
  const textOf = async (chunks: AsyncIterable<Uint8Array>) =>
    Buffer.concat(await Array.fromAsync(chunks)).toString();
  assertEquals(await textOf(portableXz(Buffer.concat([xz, xz]))), PACKED_TEXT.repeat(2));
  assertEquals(await textOf(portableLzma(lzma, 100)), PACKED_TEXT);
  await assertRejects(() => textOf(portableXz(xz.subarray(0, -9))), Error);
  await assertRejects(() => textOf(portableLzma(lzma.subarray(0, -9), 100)), RangeError);
});

Deno.test("decompress takes any settings of lzma, and zeros after bzip2", async () => {
  const files = [
    Buffer.from("AwAAgAD//////////wA4CEmUg66gkeNbOHNug9B9MwJaP/95WAAA", "base64"),
    Buffer.from("XQAQAAD//////////wA4CAhnI72Vkx4KkZG0WHjEVgdb///HugAA", "base64"),
    Buffer.concat([PACKED[1].bytes, new Uint8Array(9)]),
  ];
  for (const bytes of files) assertEquals(await decompress(bytes), bytesOf(PACKED_TEXT));
});

Deno.test("the portable decoder of xz names the feature that it lacks", async () => {
  const files = {
    "SHA-256":
      "/Td6WFoAAArh+wyhAgAhARYAAAB0L+WjAQAPcCBjbmYgMiAxCjEgMiAwCgAIABaehg+Xh8Bvk/2ltTNYSSqgDy7izi5pMeTGM13tfgABQBBK6kjNGJtLmgEAAAAAClla",
    "dictionary":
      "/Td6WFoAAATm1rRGAgAhAR4AAACbB1FmAQAPcCBjbmYgMiAxCjEgMiAwCgC1/JxVSUoYcQABKBDlC2xgH7bzfQEAAAAABFla",
    "delta":
      "/Td6WFoAAATm1rRGAgEDAQAhARZ5IMTuAQAPcLBDC/i6Eu4R2SfvEu4Q2gC1/JxVSUoYcQABKBDlC2xgH7bzfQEAAAAABFla",
  };
  for (const [feature, base64] of Object.entries(files)) {
    const chunks = portableXz(Buffer.from(base64, "base64"));
    await assertRejects(() => Array.fromAsync(chunks), UnsupportedError, feature);
  }
});

Deno.test("readInstance refuses binary and bandwidth graphs by name", async () => {
  const colors = 3;
  await assertRejects(() => read("11\np edge 2 1\n\0\x80", { colors }), UnsupportedError, ".col.b");
  await assertRejects(() => read("p band 2 1\ne 1 2 3\n", { colors }), UnsupportedError, "p band");
});

Deno.test("readInstance says what an unreadable input is", async () => {
  await assertRefused(" \n", /^in: the file is empty/);
  await assertRefused("minimize x;", /^in: unknown format, starting with "minimize x;"/);
  await assertRefused("PK\x03\x04", /zip archive/);
  await assertRejects(() => readInstance("no/such.xml"), InputError, "no/such.xml: no such file");
});

Deno.test("readInstance refuses what is past a limit, and names it", async () => {
  const x = array("[2]", "0 1");
  const nested = `<intension>${"not(".repeat(2_000_000)}x[0]${")".repeat(2_000_000)}</intension>`;
  const cases: [string, RegExp][] = [
    [xcsp3(array("[100000][100000]", "0 1")), /limit of 4,000,000 variables/],
    [xcsp3(x, nested), /limit of 1000 nested operators/],
    [xcsp3(x, `<intension>lt(x[0],${"9".repeat(30)})</intension>`), /limit of ±\(2\^53 - 1\)/],
    [xcsp3(array("[2]", "0..3000000000")), /limit of ±2147483646/],
    [xcsp3(x, "<allEqual>0x999999999999</allEqual>"), /terms in a list/],
    [xcsp3(x, "<allEqual>0..999999999999</allEqual>"), /terms in a list/],
    [xcsp3(x, "<block>".repeat(100_000)), /levels of XML elements/],
    [`<!DOCTYPE instance [\n<!ENTITY a "aaaa">]>${XML}`, /^in:2: XML entities are never expanded/],
    ["p cnf 99999999999 1\n", /variables/],
    ["0 99999999: (0 0)", /variables/],
  ];
  for (const [text, message] of cases) await assertRefused(text, message);
});

Deno.test("readInstance lets a signal end a long read", async () => {
  const controller = new AbortController();
  const reading = read(xcsp3(array("[2000][2000]", "0 1")), { signal: controller.signal });
  setTimeout(() => controller.abort(new RangeError("enough")), 0);
  await assertRejects(() => reading, RangeError, "enough");
});
