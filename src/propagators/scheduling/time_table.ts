import { ON_BOUNDS, ON_MAX, ON_MIN } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { Crowding } from "./crowding.ts";
import { Memo } from "../support/memo.ts";
import { OpenSet } from "../support/open_set.ts";
import { Profile } from "./profile.ts";
import type { ResourceSpec } from "./tasks.ts";
import { unfixedAmong } from "../support/waking.ts";

const NO_TASK = -1;
/** In a record, a change that has no explanation of its own. */
const UNEXPLAINED = -2;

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
  /** A record is the task that was pushed, or none for the limit, and the times of a step. */
  readonly #memo: Memo;
  readonly #crowding: Crowding;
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
    this.#crowding = new Crowding(spec);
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

  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    const task = this.#memo.at(explanation.detail);
    const from = this.#memo.at(explanation.detail + 1);
    const to = this.#memo.at(explanation.detail + 2);
    this.store.work += this.#spec.origins.length;
    if (task === UNEXPLAINED) super.explain(explanation, x, relation, value);
    else if (task !== NO_TASK) {
      this.#crowding.citePush(explanation, task, from, to, relation, value);
    } else {
      const middle = Math.floor((from + to) / 2);
      this.#crowding.citeLoad(explanation, middle, middle, value, NO_TASK);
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
    this.#recordStep(NO_TASK, profile.peak);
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
    if (
      length > 0 && height > store.min(limit) && !this.#unexplained().removeBelow(limit, height)
    ) {
      return false;
    }
    if (profile.loads[profile.peak] + store.max(heights[i]) <= capacity) return true;
    if (height > capacity) return this.#unexplained().removeAbove(lengths[i], 0);
    if (length > 0 && !store.isFixed(origins[i]) && !this.#push(i, length, capacity - height)) {
      return false;
    }
    if (!store.isFixed(lengths[i]) && !this.#shorten(i, capacity - height)) return false;
    return length <= 0 || store.isFixed(heights[i]) || this.#lower(i, capacity);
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
      this.#recordStep(i, s);
      if (!store.removeBelow(origin, times[s + 1])) return false;
      earliest = store.min(origin);
    }
    for (let s = profile.stepAt(latest + length - 1); s > 0 && times[s + 1] > latest; s--) {
      if (loads[s] <= room || profile.loadWithout(i, s) <= room) continue;
      this.#recordStep(i, s);
      if (!store.removeAbove(origin, times[s] - length)) return false;
      latest = store.max(origin);
    }
    return true;
  }

  #recordStep(task: number, step: number): void {
    const { times } = this.#profile;
    if (this.store.implications !== undefined) this.#memo.leave(task, times[step], times[step + 1]);
  }

  /** The store, for a change that is put down to the whole scope. */
  #unexplained(): Store {
    this.#memo.leave(UNEXPLAINED, 0, 0);
    return this.store;
  }

  /** A task cannot be longer than the longest gap in which it can start. */
  #shorten(i: number, room: number): boolean {
    const { store } = this;
    const { origins, lengths } = this.#spec;
    const { times } = this.#profile;
    const most = store.max(lengths[i]);
    let longest = 0;
    let start = store.min(origins[i]);
    for (let s = this.#profile.stepAt(start); start <= store.max(origins[i]); s++) {
      if (times[s] >= start + most) return true;
      if (this.#profile.loadWithout(i, s) <= room) continue;
      longest = Math.max(longest, times[s] - start);
      start = times[s + 1];
    }
    return this.#unexplained().removeAbove(lengths[i], longest);
  }

  /** A task cannot be higher than the room above its compulsory part. */
  #lower(i: number, capacity: number): boolean {
    const { store } = this;
    const { origins, lengths, heights } = this.#spec;
    const profile = this.#profile;
    const start = store.max(origins[i]);
    const end = store.min(origins[i]) + store.min(lengths[i]);
    let others = 0;
    for (let s = profile.stepAt(start); start < end && profile.times[s] < end; s++) {
      others = Math.max(others, profile.loadWithout(i, s));
    }
    return this.#unexplained().removeAbove(heights[i], capacity - others);
  }
}
