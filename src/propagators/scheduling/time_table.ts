/** Keeps the load of a resource under its limit. */

import { ON_BOUNDS, ON_MAX, ON_MIN } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { GT, LE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { LoadReasons } from "./load_reasons.ts";
import { Memo } from "../support/memo.ts";
import { OpenSet } from "../support/open_set.ts";
import { Profile } from "./profile.ts";
import type { ResourceSpec } from "./tasks.ts";
import { unfixedAmong } from "../support/waking.ts";

const NO_TASK = -1;

/** The rules. A record is a rule, a task, and two times for each step that it rests on. */
const PEAK = 0;
const PUSH = 1;
const CEILING = 2;
/** A task must fit under the limit even alone. */
const LIMIT_OF_ONE = 3;
const HEIGHT_OF_ONE = 4;
const TOO_HIGH = 5;
/** The steps leave no gap for a longer task, or for a higher one. They end in an infinite time. */
const LONGEST_GAP = 6;
const NO_GAP = 7;

/**
 * `cumulative` by time-tabling. A task surely runs from its latest start to its earliest end, and
 * no task may lie where these compulsory parts of the others leave it no room. The work does not
 * depend on the width of the horizon.
 */
export class TimeTable extends Propagator {
  readonly #spec: ResourceSpec;
  /** The task of each position in the scope, and how many of the first positions are origins. */
  readonly #taskAt: Int32Array;
  readonly #originCount: number;
  readonly #profile: Profile;
  /** The tasks with a variable that is not fixed. */
  readonly #open: OpenSet;
  /** Numbers the calls. The reversible copy differs once backtracking has outdated the profile. */
  #version: number = 1;
  readonly #versionAt: number;
  /** The task that failed, or none if the peak did. */
  #failed: number = NO_TASK;
  readonly #memo: Memo;
  readonly #reasons: LoadReasons;
  readonly #culprits: number[] = [];

  constructor(store: Store, spec: ResourceSpec) {
    const { origins, lengths, heights, limit } = spec;
    super(store, unfixedAmong(store, origins, lengths, heights, [limit]), { incremental: true });
    this.#spec = spec;
    const tasks = [origins, lengths, heights].flatMap((list) =>
      list.map((_, i) => i).filter((i) => !store.isFixed(list[i]))
    );
    this.#taskAt = Int32Array.from([...tasks, NO_TASK]);
    this.#originCount = unfixedAmong(store, origins).length;
    this.#profile = new Profile(origins.length);
    this.#open = new OpenSet(store.trail, origins.length);
    this.#versionAt = store.trail.allocate();
    this.#memo = new Memo(store);
    this.#reasons = new LoadReasons(spec);
  }

  override wakesOn(position: number): number {
    if (position < this.#originCount) return ON_BOUNDS;
    return this.#taskAt[position] === NO_TASK ? ON_MAX : ON_MIN;
  }

  /** The task that failed, and those whose compulsory parts were in its way. */
  override culprits(): readonly number[] {
    const { store } = this;
    const { origins, lengths, limit } = this.#spec;
    const { starts, ends, times, peak } = this.#profile;
    const failed = this.#failed;
    const from = failed === NO_TASK ? times[peak] : store.min(origins[failed]);
    const to = failed === NO_TASK
      ? times[peak + 1]
      : store.max(origins[failed]) + store.min(lengths[failed]);
    let count = 0;
    this.#culprits[count++] = limit;
    for (let i = 0; i < origins.length; i++) {
      const inWay = starts[i] < ends[i] && starts[i] < to && from < ends[i];
      if (inWay || i === failed) this.#culprits[count++] = origins[i];
    }
    this.#culprits.length = count;
    return this.#culprits;
  }

  override explain(explanation: Explanation, _x: number, relation: number, value: number): void {
    const { origins, lengths, heights, limit } = this.#spec;
    const memo = this.#memo, reasons = this.#reasons;
    const { detail } = explanation;
    const rule = memo.at(detail), i = memo.at(detail + 1);
    const from = memo.at(detail + 2), to = memo.at(detail + 3);
    this.store.work += origins.length;
    if (rule === PUSH) reasons.addPush(explanation, i, from, to, relation, value);
    else if (rule === PEAK) {
      const middle = Math.floor((from + to) / 2);
      reasons.addLoad(explanation, middle, middle, value, NO_TASK);
    } else if (rule === CEILING) reasons.addCeiling(explanation, i, from, value);
    else if (rule === LIMIT_OF_ONE) {
      explanation.addReason(lengths[i], GT, 0);
      explanation.addReason(heights[i], GT, value);
    } else if (rule === HEIGHT_OF_ONE) {
      explanation.addReason(lengths[i], GT, 0);
      explanation.addReason(limit, LE, value);
    } else if (rule === TOO_HIGH) {
      explanation.addMin(heights[i]);
      explanation.addReason(limit, LE, explanation.min(heights[i]) - 1);
    } else {
      const height = rule === NO_GAP ? value + 1 : explanation.min(heights[i]);
      explanation.addMin(rule === NO_GAP ? lengths[i] : heights[i]);
      explanation.addMin(origins[i]);
      explanation.addMax(origins[i]);
      for (let at = detail + 2; memo.at(at) < Infinity; at += 2) {
        reasons.addNoRoom(explanation, i, height, memo.at(at), memo.at(at + 1));
      }
    }
  }

  propagate(): boolean {
    const { store, changes } = this;
    const profile = this.#profile;
    const open = this.#open;
    if (!this.#refreshParts()) {
      for (let k = 0; k < changes.size; k++) {
        if (!this.#filter(this.#taskAt[changes.items[k]])) return false;
      }
      return true;
    }
    profile.build();
    this.#failed = NO_TASK;
    const peak = profile.loads[profile.peak];
    store.work += this.#spec.origins.length + 3 * open.size;
    this.#recordStep(PEAK, NO_TASK, profile.peak);
    if (peak > 0 && !store.removeBelow(this.#spec.limit, peak)) return false;
    for (let place = open.size - 1; place >= 0; place--) {
      const i = open.at(place);
      const settled = this.#isFixed(i);
      if (!this.#filter(i)) return false;
      if (settled) open.remove(i);
    }
    return true;
  }

  /** Brings the compulsory parts up to date, and says whether every task must be looked at. */
  #refreshParts(): boolean {
    const { store: { trail }, changes } = this;
    let all = trail.get(this.#versionAt) !== this.#version;
    trail.set(this.#versionAt, this.#version = this.#version % 2 ** 30 + 1);
    if (all) {
      for (let i = 0; i < this.#spec.origins.length; i++) this.#refreshPart(i);
      return true;
    }
    for (let k = 0; k < changes.size; k++) {
      const i = this.#taskAt[changes.items[k]];
      if (i === NO_TASK || this.#refreshPart(i)) all = true;
    }
    return all;
  }

  #refreshPart(i: number): boolean {
    const { store } = this;
    const { origins, lengths, heights } = this.#spec;
    const end = store.min(origins[i]) + store.min(lengths[i]);
    return this.#profile.setPart(i, store.max(origins[i]), end, store.min(heights[i]));
  }

  #isFixed(i: number): boolean {
    const { store } = this;
    const { origins, lengths, heights } = this.#spec;
    return store.isFixed(origins[i]) && store.isFixed(lengths[i]) && store.isFixed(heights[i]);
  }

  #filter(i: number): boolean {
    const { store } = this;
    const { origins, lengths, heights, limit } = this.#spec;
    const profile = this.#profile;
    const length = store.min(lengths[i]);
    const height = store.min(heights[i]);
    const capacity = store.max(limit);
    this.#failed = i;
    if (length > 0 && height > store.min(limit)) {
      this.#recordStep(LIMIT_OF_ONE, i, 0);
      if (!store.removeBelow(limit, height)) return false;
    }
    if (profile.loads[profile.peak] + store.max(heights[i]) <= capacity) return true;
    if (height > capacity) {
      this.#recordStep(TOO_HIGH, i, 0);
      return store.removeAbove(lengths[i], 0);
    }
    if (length > 0 && !store.isFixed(origins[i]) && !this.#push(i, length, capacity - height)) {
      return false;
    }
    if (!store.isFixed(lengths[i]) && !this.#shorten(i, capacity - height)) return false;
    if (length <= 0 || store.isFixed(heights[i])) return true;
    this.#recordStep(HEIGHT_OF_ONE, i, 0);
    return store.removeAbove(heights[i], capacity) && this.#lower(i, capacity);
  }

  /** Moves both bounds of the origin past the steps where the others take more than `room`. */
  #push(i: number, length: number, room: number): boolean {
    const { store } = this;
    const origin = this.#spec.origins[i];
    const profile = this.#profile;
    const { times, loads } = profile;
    let earliest = store.min(origin);
    let latest = store.max(origin);
    for (let s = profile.stepAt(earliest); times[s] < earliest + length; s++) {
      if (loads[s] <= room || profile.loadWithout(i, s) <= room) continue;
      this.#recordStep(PUSH, i, s);
      if (!store.removeBelow(origin, times[s + 1])) return false;
      earliest = store.min(origin);
    }
    for (let s = profile.stepAt(latest + length - 1); s > 0 && times[s + 1] > latest; s--) {
      if (loads[s] <= room || profile.loadWithout(i, s) <= room) continue;
      this.#recordStep(PUSH, i, s);
      if (!store.removeAbove(origin, times[s] - length)) return false;
      latest = store.max(origin);
    }
    return true;
  }

  /** A task cannot be longer than the longest gap in which it can start. */
  #shorten(i: number, room: number): boolean {
    const length = this.#spec.lengths[i];
    const most = this.store.max(length);
    const longest = this.#longestGap(i, room, most);
    if (longest >= most) return true;
    this.#recordGaps(LONGEST_GAP, i, room);
    return this.store.removeAbove(length, longest);
  }

  /** A task cannot be higher than the room above its compulsory part, or where it fits nowhere. */
  #lower(i: number, capacity: number): boolean {
    const { store } = this;
    const { origins, lengths, heights } = this.#spec;
    const profile = this.#profile;
    const length = store.min(lengths[i]);
    const start = store.max(origins[i]), end = store.min(origins[i]) + length;
    for (let s = profile.stepAt(start); start < end && profile.times[s] < end; s++) {
      const room = capacity - profile.loadWithout(i, s);
      if (room >= store.max(heights[i])) continue;
      this.#record(CEILING, i, Math.max(start, profile.times[s]), 0);
      if (!store.removeAbove(heights[i], room)) return false;
    }
    // A height of 0 is how models make a task optional.
    if (store.min(heights[i]) > 0 || store.isFixed(heights[i])) return true;
    const height = store.next(heights[i], 0);
    if (height > capacity || this.#longestGap(i, capacity - height, length) >= length) return true;
    this.#recordGaps(NO_GAP, i, capacity - height);
    return store.removeAbove(heights[i], height - 1);
  }

  /** How long task `i` can run where the others take at most `room`, or `enough` if that long. */
  #longestGap(i: number, room: number, enough: number): number {
    const origin = this.#spec.origins[i];
    const { times } = this.#profile;
    let longest = 0;
    let start = this.store.min(origin);
    for (let s = this.#profile.stepAt(start); start <= this.store.max(origin); s++) {
      if (times[s] >= start + enough) return enough;
      if (this.#profile.loadWithout(i, s) <= room) continue;
      longest = Math.max(longest, times[s] - start);
      start = times[s + 1];
    }
    return longest;
  }

  /** Records as much of the steps that `#longestGap` met as task `i` could start in or run into. */
  #recordGaps(rule: number, i: number, room: number): void {
    const { store } = this;
    if (store.implications === undefined) return;
    const origin = this.#spec.origins[i];
    const { times } = this.#profile;
    const memo = this.#memo;
    memo.open();
    memo.add(rule);
    memo.add(i);
    let start = store.min(origin);
    for (let s = this.#profile.stepAt(start); start <= store.max(origin); s++) {
      if (this.#profile.loadWithout(i, s) <= room) continue;
      const first = Math.max(start, times[s]);
      start = times[s + 1];
      memo.add(first);
      memo.add(Math.max(first, Math.min(start - 1, store.max(origin))));
    }
    memo.add(Infinity);
  }

  #recordStep(rule: number, task: number, step: number): void {
    if (this.store.implications === undefined) return;
    const { times } = this.#profile;
    this.#record(rule, task, times[step], times[step + 1]);
  }

  #record(rule: number, task: number, from: number, to: number): void {
    this.#memo.leave(rule, task, from);
    this.#memo.add(to);
  }
}
