// Revises binary relations. A value of `x` stays in the lanes of the OR of its supports' masks.
// Such ORs are tabulated once for each changed `y`, and serve all of its neighbours.

import { allocate, fail, hasten, live, MASK, narrowed, spend, type Variable } from "./state.ts";

/** A relation as `x` sees it: a row of supports in `y` for each value of `x`. */
@unmanaged
export class Side {
  matrix: usize;
  rowBytes: usize;
  /** For each row, the addresses of two unions whose OR is that of its supports. */
  pairs: usize;
  shape: i32;
  /** The most conflicts in a row, and the most positions from its first conflict to its last. */
  conflicts: i32;
  window: i32;
  /** The most supports in a row. */
  supports: i32;
}

@unmanaged
export class Arc {
  target: Variable;
  side: Side;
}

export const ARC: usize = 8;

const UNKNOWN = 0;
/** The supports of each row are a prefix and a suffix, or at most two values. */
const PAIRED = 1;
const GENERAL = 2;

/** The bytes of the unions of value `b`: itself, the values up to it, and those from it. */
const UNIONS: usize = 3 * MASK;
const PREFIX: usize = MASK;
const SUFFIX: usize = 2 * MASK;
/** The bytes of the unions of all 16 subsets of four values. */
const NIBBLE: usize = 16 * MASK;

let nothing: usize = 0;
let unions: usize = 0;
let nibbles: usize = 0;
let supported: usize = 0;

/** Makes room for the unions of a variable of up to `capacity` values. */
export function reserveUnions(capacity: usize): void {
  nothing = allocate(MASK);
  unions = allocate(capacity * UNIONS);
  nibbles = allocate((capacity + 31 >> 5) * 8 * NIBBLE);
  supported = allocate(capacity / 8 + 16);
}

/** Finds the shape of a side. Values with no support at all are gone, and so do not count. */
function classify(side: Side, rows: usize, columns: i32): void {
  const bytes = side.rowBytes;
  for (let w: usize = 0; w < bytes; w += 4) {
    let any = 0;
    for (let a: usize = 0; a < rows; a++) any |= load<i32>(side.matrix + a * bytes + w);
    store<i32>(supported + w, any);
  }
  side.shape = PAIRED;
  for (let a: usize = 0; a < rows; a++) {
    let supports = 0, firstSupport = 0, lastSupport = 0;
    let conflicts = 0, firstConflict = columns, lastConflict = columns - 1;
    let hasGap = false, isPastWindow = false;
    for (let w: usize = 0; w < bytes; w += 4) {
      const good = load<i32>(side.matrix + a * bytes + w);
      const bad = load<i32>(supported + w) & ~good;
      const base = <i32> w << 3;
      let after = good;
      if (bad != 0) {
        const from = conflicts == 0 ? -1 << ctz(bad) : -1;
        const upTo = -1 >>> clz(bad);
        if (isPastWindow || (good & from & upTo) != 0) hasGap = true;
        if (conflicts == 0) firstConflict = base + ctz(bad);
        lastConflict = base + 31 - clz(bad);
        conflicts += popcnt(bad);
        after &= ~upTo;
      }
      if (conflicts > 0 && after != 0) isPastWindow = true;
      if (good == 0) continue;
      if (supports == 0) firstSupport = base + ctz(good);
      lastSupport = base + 31 - clz(good);
      supports += popcnt(good);
    }
    let first = nothing, second = nothing;
    if (supports > 2) {
      if (hasGap) side.shape = GENERAL;
      if (firstConflict > 0) first = unions + (firstConflict - 1) * UNIONS + PREFIX;
      if (lastConflict < columns - 1) second = unions + (lastConflict + 1) * UNIONS + SUFFIX;
    } else if (supports > 0) {
      first = unions + firstSupport * UNIONS;
      second = unions + lastSupport * UNIONS;
    }
    store<usize>(side.pairs + (a << 3), first);
    store<usize>(side.pairs + (a << 3), second, 4);
    if (supports == 0) continue;
    side.supports = max(side.supports, supports);
    side.conflicts = max(side.conflicts, conflicts);
    side.window = max(side.window, lastConflict - firstConflict + 1);
  }
}

/** Whether fixing the target of an arc from `y` always fixes `y`. */
export function fixesIt(arc: Arc, y: Variable): bool {
  if (arc.side.shape == UNKNOWN) classify(arc.side, arc.target.extent / MASK, y.extent / MASK);
  return arc.side.supports == 1;
}

/** Writes the prefixes and suffixes of `y`, and finds the lanes in which it is open, or empty. */
function tabulateRuns(y: Variable): void {
  let prefix = i32x4.splat(0), suffix = prefix, twice = prefix;
  let up = unions, down = unions + 3 * y.extent - UNIONS;
  for (let low = y.masks, high = low + y.extent - MASK; down + UNIONS > unions;) {
    const mask = v128.load(low);
    twice = v128.or(twice, v128.and(prefix, mask));
    prefix = v128.or(prefix, mask);
    suffix = v128.or(suffix, v128.load(high));
    v128.store(up, mask);
    v128.store(up, prefix, PREFIX);
    v128.store(down, suffix, SUFFIX);
    low += MASK;
    high -= MASK;
    up += UNIONS;
    down -= UNIONS;
  }
  y.open = twice;
  fail(v128.not(prefix));
}

/** The least distance, over some lanes, from the first value left to the last. */
function leastSpan(lanes: v128, capacity: i32): i32 {
  let span = capacity - 1;
  for (let first = 0; span > 0 && v128.any_true(lanes); first++) {
    const starting = v128.and(lanes, v128.load(unions + first * UNIONS));
    if (!v128.any_true(starting)) continue;
    lanes = v128.xor(lanes, starting);
    span = min(span, capacity - 1 - first);
    while (
      v128.any_true(v128.andnot(starting, v128.load(unions + (first + span) * UNIONS, SUFFIX)))
    ) span--;
  }
  return span;
}

/** The least size of `y` over some lanes, or 16 if more. Counters are sliced by bit. */
function leastSize(y: Variable, lanes: v128): i32 {
  let ones = i32x4.splat(0), twos = ones, fours = ones, eights = ones;
  for (let at = y.masks, end = at + y.extent; at < end; at += MASK) {
    const mask = v128.load(at);
    const two = v128.and(ones, mask), four = v128.and(twos, two), eight = v128.and(fours, four);
    lanes = v128.andnot(lanes, v128.and(eights, eight));
    if (!v128.any_true(lanes)) return 16;
    ones = v128.xor(ones, mask);
    twos = v128.xor(twos, two);
    fours = v128.xor(fours, four);
    eights = v128.xor(eights, eight);
  }
  let size = 0;
  for (let weight = 8; weight > 0; weight >>= 1) {
    const digit = weight == 8 ? eights : weight == 4 ? fours : weight == 2 ? twos : ones;
    const smaller = v128.andnot(lanes, digit);
    if (v128.any_true(smaller)) lanes = smaller;
    else size += weight;
  }
  return size;
}

/** The last group may read past the masks of `y`, but no row names those subsets. */
function tabulateNibbles(y: Variable): void {
  for (let at = y.masks, end = at + y.extent, to = nibbles; at < end; at += 4 * MASK) {
    const a = v128.load(at), b = v128.load(at, MASK), both = v128.or(a, b);
    const c = v128.load(at, 2 * MASK), d = v128.load(at, 3 * MASK);
    storeFour(to, i32x4.splat(0), a, b, both);
    storeFour(to + 4 * MASK, c, a, b, both);
    storeFour(to + 8 * MASK, d, a, b, both);
    storeFour(to + 12 * MASK, v128.or(c, d), a, b, both);
    to += NIBBLE;
  }
}

// @inline
function storeFour(to: usize, base: v128, a: v128, b: v128, both: v128): void {
  v128.store(to, base);
  v128.store(to, v128.or(base, a), MASK);
  v128.store(to, v128.or(base, b), 2 * MASK);
  v128.store(to, v128.or(base, both), 3 * MASK);
}

function revisePaired(x: Variable, side: Side): void {
  let lost = i32x4.splat(0), left = lost;
  let pair = side.pairs + (x.first << 3);
  for (let at = x.masks + (x.first << 4), end = x.masks + (x.end << 4); at < end; at += MASK) {
    const mask = v128.load(at);
    const both = load<u64>(pair);
    const union = v128.or(v128.load(<usize> both), v128.load(<usize> (both >> 32)));
    const kept = v128.and(mask, union);
    v128.store(at, kept);
    lost = v128.or(lost, v128.xor(mask, kept));
    left = v128.or(left, kept);
    pair += 8;
  }
  fail(v128.not(left));
  if (!v128.any_true(lost)) return;
  // A variable that follows from this one has as much to tell its neighbours, so it goes next.
  if (side.supports == 1) hasten(x);
  narrowed(x, lost);
}

/** The OR of the masks that 16 bits of a row name. */
// @inline
function unionOf(bits: usize, table: usize): v128 {
  return v128.or(
    v128.or(v128.load(table + (bits << 4 & 0xf0)), v128.load(table + (bits & 0xf0), NIBBLE)),
    v128.or(
      v128.load(table + (bits >> 4 & 0xf0), 2 * NIBBLE),
      v128.load(table + (bits >> 8 & 0xf0), 3 * NIBBLE),
    ),
  );
}

function reviseGeneral(x: Variable, side: Side, lanes: v128, capacity: i32): void {
  const used = <usize> (capacity + 15 >> 4) << 1;
  let lost = i32x4.splat(0), left = lost;
  let row = side.matrix + x.first * side.rowBytes;
  for (let at = x.masks + (x.first << 4), end = x.masks + (x.end << 4); at < end; at += MASK) {
    const mask = v128.load(at);
    let lacking = v128.and(mask, lanes);
    for (let w: usize = 0; w < used && v128.any_true(lacking); w += 2) {
      const bits = <usize> load<u16>(row + w);
      lacking = v128.andnot(lacking, unionOf(bits, nibbles + w * 2 * NIBBLE));
    }
    const kept = v128.xor(mask, lacking);
    v128.store(at, kept);
    lost = v128.or(lost, lacking);
    left = v128.or(left, kept);
    row += side.rowBytes;
  }
  fail(v128.not(left));
  if (v128.any_true(lost)) narrowed(x, lost);
}

/**
 * Revises the neighbours of `y`, which changed in `lanes`. An arc is skipped if, in each of those
 * lanes, its target is fixed (then all that `y` has supports it), or `y` is too spread out or too
 * large to lie within the conflicts of one value.
 */
export function reviseNeighbours(y: Variable, lanes: v128): void {
  const capacity = <i32> (y.extent / MASK);
  tabulateRuns(y);
  lanes = v128.and(lanes, live);
  const span = leastSpan(lanes, capacity);
  let size = 0;
  let hasNibbles = false;
  let masks = 2 * capacity;
  for (let at = y.arcs, end = y.arcsEnd; at < end; at += ARC) {
    const x = changetype<Arc>(at).target;
    const side = changetype<Arc>(at).side;
    if (side.shape == UNKNOWN) classify(side, x.extent / MASK, capacity);
    if (span >= side.window) continue;
    const affected = v128.and(v128.and(lanes, live), x.open);
    if (!v128.any_true(affected)) continue;
    if (side.shape == PAIRED) {
      revisePaired(x, side);
      masks += x.end - x.first;
      continue;
    }
    if (size == 0) size = leastSize(y, lanes);
    if (size > side.conflicts) continue;
    if (!hasNibbles) tabulateNibbles(y);
    hasNibbles = true;
    reviseGeneral(x, side, affected, capacity);
    masks += (x.end - x.first) * (2 + (capacity >> 4));
  }
  spend(masks);
}
