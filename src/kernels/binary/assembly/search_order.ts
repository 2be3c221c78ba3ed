/**
 * The kernel search's choice of a variable, and the order of its values.
 *
 * The *urgency* of `x` is `Σ weight(x, y) / |D(y)|` over its unfixed neighbours, over `|D(x)|`.
 * If the most urgent variable has two values, it is taken as it is. Otherwise the subtree is large
 * enough to pay for a look ahead, at each value of each variable nearly as urgent.
 */
import { nodeCount } from "./layout.ts";
import { baselineOf, listDomain, lossOf, measure } from "./search_state.ts";

const SCALE: f32 = 16384;
/** The share of the greatest urgency that makes a variable worth a look. */
const NEARLY: f32 = 0.75;
/** A value is kept in the low bits of a word, under its loss. */
export const VALUE_BITS: u32 = 16;
const MAX_LOSS: u32 = 4000;

/** The number of variables, rounded up to 8. */
let lanes: u32 = 0;
/** 16-bit weights: for each 8 of `x`, for each 2 of `y`, for each `x`, for each `y`. */
let weights: usize = 0;
/** For each variable: its size, 2 bytes; `SCALE` over that, or 0 if fixed, 2; its urgency, 4. */
let sizes: usize = 0;
let shares: usize = 0;
let urgencies: usize = 0;
let candidates: usize = 0;
let trial: usize = 0;
/** Where the chosen variable's values end. */
export let valuesEnd: usize = 0;

/** `block` has 12 bytes a variable, for a multiple of 16 of them, and 4 for each value of one. */
export function openOrder(weightBlock: usize, block: usize): void {
  const room = nodeCount + 15 & ~15;
  lanes = nodeCount + 7 & ~7;
  weights = weightBlock;
  sizes = block;
  shares = sizes + 2 * room;
  urgencies = shares + 2 * room;
  candidates = urgencies + 4 * room;
  trial = candidates + 4 * room;
}

/** Returns a variable and writes its values in order, or returns -1 if all are fixed. */
export function choose(values: usize): i32 {
  measure(sizes);
  const greatest = rateUrgencies();
  if (greatest == 0) return -1;
  let chosen = firstOfUrgency(greatest);
  if (sizeOf(chosen) == 2) {
    valuesEnd = listDomain(chosen, values);
    return chosen;
  }
  let end = candidates;
  for (let x: u32 = 0; x < nodeCount; x++) {
    store<u32>(end, x);
    end += <u32> (load<f32>(urgencies + (x << 2)) >= greatest * NEARLY) << 2;
  }
  let least = f32.MAX_VALUE;
  for (let at = candidates; at < end; at += 4) {
    const x = load<u32>(at);
    const estimate = lookAhead(x, least);
    if (estimate >= least) continue;
    least = estimate;
    chosen = x;
    valuesEnd = sortInto(values, sizeOf(x));
  }
  return chosen;
}

// @inline
function sizeOf(x: u32): u32 {
  return load<u16>(sizes + (x << 1));
}

/** Returns the greatest. */
function rateUrgencies(): f32 {
  const end = lanes << 1;
  for (let at: u32 = 0; at < end; at += 16) {
    const size = v128.load(sizes + at);
    const low = shareOf(i32x4.extend_low_i16x8_u(size));
    const both = i16x8.narrow_i32x4_s(low, shareOf(i32x4.extend_high_i16x8_u(size)));
    v128.store(shares + at, v128.and(both, i16x8.gt_s(size, i16x8.splat(1))));
  }
  let greatest = i32x4.splat(0);
  let weight = weights;
  for (let at: u32 = 0; at < end; at += 16) {
    // From 1, so that an unfixed variable without unfixed neighbours is still chosen in the end.
    let low = i32x4.splat(1), high = low;
    for (let pair = shares, last = shares + end; pair < last; pair += 8, weight += 64) {
      const two = v128.load32_splat(pair), more = v128.load32_splat(pair, 4);
      low = i32x4.add(low, i32x4.dot_i16x8_s(two, v128.load(weight)));
      high = i32x4.add(high, i32x4.dot_i16x8_s(two, v128.load(weight, 16)));
      low = i32x4.add(low, i32x4.dot_i16x8_s(more, v128.load(weight, 32)));
      high = i32x4.add(high, i32x4.dot_i16x8_s(more, v128.load(weight, 48)));
    }
    low = productOf(low, v128.load16x4_u(shares + at));
    high = productOf(high, v128.load16x4_u(shares + at, 8));
    v128.store(urgencies + (at << 1), low);
    v128.store(urgencies + (at << 1), high, 16);
    // Floats that are not negative compare as their bits do.
    greatest = i32x4.max_s(greatest, i32x4.max_s(low, high));
  }
  greatest = i32x4.max_s(greatest, v128.shuffle<u32>(greatest, greatest, 2, 3, 0, 1));
  greatest = i32x4.max_s(greatest, v128.shuffle<u32>(greatest, greatest, 1, 0, 3, 2));
  return f32x4.extract_lane(greatest, 0);
}

// @inline
function shareOf(size: v128): v128 {
  return i32x4.trunc_sat_f32x4_s(f32x4.div(f32x4.splat(SCALE), f32x4.convert_i32x4_s(size)));
}

// @inline
function productOf(one: v128, other: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(one), f32x4.convert_i32x4_s(other));
}

function firstOfUrgency(urgency: f32): u32 {
  let first: u32 = 0;
  for (let x = lanes; x > 0;) {
    x -= 4;
    const equal = i32x4.bitmask(i32x4.eq(v128.load(urgencies + (x << 2)), f32x4.splat(urgency)));
    first = select(x + ctz(equal), first, equal != 0);
  }
  return first;
}

/**
 * The relative size of a value's subtree. It halves with each 20 of the loss, which is when the
 * product of the other domains shrinks by 2^2.5.
 */
// @inline
export function subtreeOf(loss: u32): f32 {
  return reinterpret<f32>(0x70000000 - loss * ((1 << 23) / 20));
}

/** Estimates the size of the tree below `x`, and stops at `enough`. */
function lookAhead(x: u32, enough: f32): f32 {
  const baseline = baselineOf(x, sizeOf(x));
  let estimate: f32 = 0;
  for (let at = trial, end = listDomain(x, trial); at < end && estimate < enough; at += 4) {
    const a = load<u32>(at);
    const loss = min(lossOf(x, a, baseline), MAX_LOSS);
    store<u32>(at, loss << VALUE_BITS | a);
    estimate += subtreeOf(loss);
  }
  return estimate;
}

/** Sorts the values of the last look ahead by loss, since the least is likeliest in a solution. */
function sortInto(values: usize, count: u32): usize {
  const bytes = count << 2;
  for (let at: u32 = 0; at < bytes; at += 4) {
    const word = load<u32>(trial + at);
    let rank: u32 = 0;
    for (let other: u32 = 0; other < bytes; other += 4) {
      rank += <u32> (load<u32>(trial + other) < word);
    }
    store<u32>(values + (rank << 2), word);
  }
  return values + bytes;
}
