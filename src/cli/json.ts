/** JSON text. `JSON.stringify` refuses big integers, and objects put numeric keys first. */

/** A `bigint` is written with all its digits, and a `Map` as an object in the order of its keys. */
export function jsonOf(value: unknown): string {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    return JSON.stringify(value);
  }
  return `{${membersOf(value)}}`;
}

/** An object's members without its braces. Those that are `undefined` are left out. */
export function membersOf(object: object): string {
  return (object instanceof Map ? [...object] : Object.entries(object))
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${JSON.stringify(key)}:${jsonOf(value)}`)
    .join(",");
}
