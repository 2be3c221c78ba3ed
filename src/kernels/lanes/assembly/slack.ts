// The slack of an inequality in 128 lanes. The numbers are sliced by bit: plane `b` holds bit `b`
// of each lane's.

import { none } from "./masks.ts";
import { allocate, MASK, spend } from "./state.ts";

@unmanaged
export class Slack {
  /** The lanes in which it is negative. Their bits mean nothing. */
  violated: v128;
  /** What it started from, which no lane exceeds, and the number of planes of that. */
  top: i64;
  bits: i32;
}

const PLANES: usize = 32;

export function newSlack(): Slack {
  return changetype<Slack>(allocate(PLANES + 64 * MASK));
}

// @inline
function planeOf(slack: Slack, bit: i32): usize {
  return changetype<usize>(slack) + PLANES + (bit << 4);
}

/** All lanes if the number has the bit, and otherwise none. */
// @inline
function spreadBit(amount: i64, bit: i32): v128 {
  return i32x4.splat(-(<i32> (amount >> bit) & 1));
}

export function startFrom(slack: Slack, top: i64): void {
  slack.top = top;
  slack.bits = top < 0 ? 0 : 64 - <i32> clz(top);
  slack.violated = i32x4.splat(top < 0 ? -1 : 0);
  for (let b = 0; b < slack.bits; b++) v128.store(planeOf(slack, b), spreadBit(top, b));
}

export function copySlack(to: Slack, from: Slack): void {
  to.violated = from.violated;
  to.top = from.top;
  to.bits = from.bits;
  for (let b = 0; b < from.bits; b++) v128.store(planeOf(to, b), v128.load(planeOf(from, b)));
}

/** Takes a positive amount away in some lanes, or gives back one that was taken. */
export function shift(slack: Slack, amount: i64, lanes: v128, isTaken: bool): void {
  const down = i32x4.splat(isTaken ? -1 : 0);
  let carry = amount > slack.top ? lanes : none();
  for (let b = <i32> ctz(amount); b < slack.bits && amount <= slack.top; b++) {
    const plane = v128.load(planeOf(slack, b)), operand = v128.and(lanes, spreadBit(amount, b));
    const odd = v128.xor(operand, carry);
    v128.store(planeOf(slack, b), v128.xor(plane, odd));
    carry = v128.bitselect(v128.xor(plane, down), carry, odd);
    if (amount >> b <= 1 && !v128.any_true(carry)) break;
  }
  slack.violated = v128.or(slack.violated, carry);
  spend(2 + slack.bits);
}

/** The lanes whose slack is less than an amount that is not negative. */
export function below(slack: Slack, amount: i64): v128 {
  if (amount > slack.top) return i32x4.splat(-1);
  let less = none();
  for (let b = 0; b < slack.bits; b++) {
    const plane = v128.load(planeOf(slack, b));
    less = v128.bitselect(
      v128.and(less, spreadBit(amount, b)),
      v128.or(less, spreadBit(amount, b)),
      plane,
    );
  }
  return v128.or(less, slack.violated);
}

/** The greatest or the least slack of some lanes, none of which is violated. */
export function extremeOf(slack: Slack, lanes: v128, isGreatest: bool): i64 {
  let extreme: i64 = 0;
  for (let b = slack.bits - 1; b >= 0; b--) {
    const plane = v128.load(planeOf(slack, b));
    const further = isGreatest ? v128.and(lanes, plane) : v128.andnot(lanes, plane);
    if (v128.any_true(further)) lanes = further;
    if (v128.any_true(further) == isGreatest) extreme |= <i64> 1 << b;
  }
  return extreme;
}
