/** What a reader refuses before it runs out of memory. Each limit is far above any real instance. */
export const LIMITS = {
  /** After decompression. A JavaScript string holds little more. */
  bytes: 500_000_000,
  variables: 4_000_000,
  dimensions: 32,
  constraints: 10_000_000,
  /** In one list, once compact forms such as `x[]` and `0x5` are expanded. */
  "terms in a list": 10_000_000,
  /** In all the expanded lists together. */
  terms: 100_000_000,
  "levels of XML elements": 200,
  /** In FlatZinc's annotations. */
  "levels of brackets": 200,
} as const;

export type Limit = keyof typeof LIMITS;

export function pastLimit(limit: Limit): string {
  return `past the limit of ${LIMITS[limit].toLocaleString("en-US")} ${limit}`;
}
