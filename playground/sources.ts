/** Where a model's text comes from and goes: files, links and the browser's storage. */

import { readModel, toXcsp3 } from "../mod.ts";

const MAX_CHARACTERS = 16e6;
const MAX_LINK = 8000;
const READ_SECONDS = 20;
const KEY = "arcwise-playground";
const TOO_LARGE = `is too large for the playground, which takes ${MAX_CHARACTERS / 1e6} MB of text`;

/** A text file as it is, and a compressed one as XCSP3. */
export async function textOf(file: File): Promise<string> {
  if (file.size > MAX_CHARACTERS) throw new Error(`${file.name} ${TOO_LARGE}`);
  const start = new Uint8Array(await file.slice(0, 200).arrayBuffer());
  if (start.every((byte) => byte >= 9)) return file.text();
  const options = { timeout: READ_SECONDS };
  const text = await toXcsp3(await readModel(file, options), options);
  if (text.length > MAX_CHARACTERS) throw new Error(`${file.name} ${TOO_LARGE}`);
  return text;
}

/** The part of a link from its `#` on. */
export async function linkTo(text: string): Promise<string> {
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  if (bytes.length > MAX_LINK * 3 / 4) throw new Error("This model is too large for a link.");
  return `#model=${btoa(String.fromCharCode(...bytes)).replaceAll("+", "-").replaceAll("/", "_")}`;
}

export async function linkedText(hash: string): Promise<string | undefined> {
  if (!hash.startsWith("#model=")) return undefined;
  try {
    // Deflate expands about a thousandfold at most, so this bounds the text.
    const coded = hash.slice("#model=".length, 2 * MAX_LINK).replaceAll("-", "+").replaceAll(
      "_",
      "/",
    );
    const bytes = Uint8Array.from(atob(coded), (character) => character.charCodeAt(0));
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return await new Response(unpacked).text();
  } catch {
    throw new Error("The link is damaged, perhaps cut short.");
  }
}

/** Returns whether the browser took it. */
export function store(text: string): boolean {
  try {
    localStorage.setItem(KEY, text);
    return true;
  } catch {
    return false;
  }
}

export function storedText(): string | undefined {
  try {
    return localStorage.getItem(KEY) ?? undefined;
  } catch {
    return undefined;
  }
}
