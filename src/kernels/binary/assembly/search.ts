/**
 * A resumable depth-first search, with a branch for each value of the chosen variable.
 *
 * A level is a `Level`, then the domains before its choice, then the values in order.
 */
import { copyVectors, firstBit, keepOnly } from "./bitsets.ts";
import { choose, subtreeOf, VALUE_BITS, valuesEnd } from "./search_order.ts";
import { assign, current, settleAll, stateBytes, unpack } from "./search_state.ts";
import { nodeAt } from "./layout.ts";

@unmanaged
export class Level {
  variable: u32;
  /** The values not yet tried. */
  next: usize;
  end: usize;
}

const HEADER_BYTES: u32 = 16;
const VALUE_MASK: u32 = (1 << VALUE_BITS) - 1;
const PAUSED = 0, SOLUTION = 1, EXHAUSTED = 2;

export let decisions: f64 = 0;
export let failures: f64 = 0;
export let solutions: f64 = 0;
let bottom: usize = 0;
let levelBytes: u32 = 0;
/** Just above the newest level. */
let top: usize = 0;
/** Whether the current domains are consistent, and nothing has been made of them yet. */
let fresh: bool = false;

/** `block` has room for one level more than there are variables. */
export function openSearch(block: usize, bytesPerLevel: u32): void {
  bottom = top = block;
  levelBytes = bytesPerLevel;
}

/** Starts on the nodes' bitsets, and forgets what was left to search. */
export function startSearch(horizon: u32): void {
  top = bottom;
  fresh = settleAll(horizon);
  if (!fresh) failures++;
}

/** Makes up to `budget` decisions. At a solution, the nodes' bitsets hold it. */
export function search(budget: u32, counting: bool): i32 {
  for (; budget > 0; budget--) {
    if (fresh && !openLevel()) {
      solutions++;
      if (!counting) {
        unpack(current, nodeAt(0).bits);
        return SOLUTION;
      }
    }
    while (top != bottom && isSpent(top - levelBytes)) top -= levelBytes;
    if (top == bottom) return EXHAUSTED;
    const level = top - levelBytes;
    decisions++;
    fresh = assign(level + HEADER_BYTES, levelAt(level).variable, takeValue(level));
    if (!fresh) failures++;
  }
  return PAUSED;
}

/** Writes the shallowest branch not yet tried as bitsets at `to`, and leaves it out from now on. */
export function giveAway(to: usize): bool {
  for (let level = bottom; level < top; level += levelBytes) {
    if (isSpent(level)) continue;
    const node = nodeAt(levelAt(level).variable);
    unpack(level + HEADER_BYTES, to);
    keepOnly(to + node.bits - nodeAt(0).bits, node.bytes, takeValue(level));
    decisions++;
    return true;
  }
  return false;
}

/** The share of the tree that lies before the current node, by the estimates of `choose`. */
export function progress(): f64 {
  let done: f64 = 0, share: f64 = 1;
  for (let address = bottom; address < top; address += levelBytes) {
    const level = levelAt(address);
    let before: f64 = 0, within: f64 = 0, all: f64 = 0;
    for (let at = address + HEADER_BYTES + stateBytes; at < level.end; at += 4) {
      const size = <f64> subtreeOf(load<u32>(at) >> VALUE_BITS);
      all += size;
      if (at >= level.next) continue;
      before += within;
      within = size;
    }
    done += share * before / all;
    share *= within / all;
  }
  return done;
}

export function solutionIndex(x: u32): u32 {
  return firstBit(nodeAt(x).bits);
}

/** False if every variable is fixed. */
function openLevel(): bool {
  fresh = false;
  const level = levelAt(top);
  level.next = top + HEADER_BYTES + stateBytes;
  const x = choose(level.next);
  if (x < 0) return false;
  level.variable = x;
  level.end = valuesEnd;
  copyVectors(top + HEADER_BYTES, current, stateBytes);
  top += levelBytes;
  return true;
}

// @inline
function isSpent(level: usize): bool {
  return levelAt(level).next == levelAt(level).end;
}

// @inline
function takeValue(address: usize): u32 {
  const level = levelAt(address);
  const value = load<u32>(level.next) & VALUE_MASK;
  level.next += 4;
  return value;
}

// @inline
function levelAt(address: usize): Level {
  return changetype<Level>(address);
}
