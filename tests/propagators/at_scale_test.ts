/** Cases too large for brute force, whose sets span several words. Each is built on a solution. */

import { assert, assertEquals } from "@std/assert";
import { violationOf } from "../../src/model/check.ts";
import type { Constraint } from "../../src/model/constraint.ts";
import { Instance } from "../../src/model/instance.ts";
import { fromValues, interval } from "../../src/model/ranges.ts";
import { operation } from "../../src/model/term.ts";
import { buildNetwork, type Network } from "../../src/compile/network.ts";
import { Random } from "../../src/runtime/random.ts";
import { compileIn, EFFORT } from "../support/harness.ts";

class Planter {
  readonly instance = new Instance();
  readonly solution: number[] = [];

  constructor(readonly random: Random) {}

  /** A variable that is `value` in the solution, with others up to `reach` steps of `step` away. */
  near(value: number, reach: number, step = 1) {
    const { random } = this;
    const low = -random.below(reach + 1);
    const high = random.below(reach + 1);
    const steps = [0, low, high, random.between(low, high), random.between(low, high)];
    const domain = step === 1 && random.chance(0.7)
      ? interval(value + low, value + high)
      : fromValues(steps.map((k) => value + k * step));
    this.solution.push(value);
    return this.instance.addVariable(`x${this.solution.length}`, domain);
  }

  permutation(length: number) {
    return this.random.shuffle(Array.from({ length }, (_, i) => i));
  }

  integers(length: number, low: number, high: number) {
    return Array.from({ length }, () => this.random.between(low, high));
  }
}

/** Tasks side by side on `lanes` machines, with hardly a gap. */
function schedule(plant: Planter, lanes: number, unit: number) {
  const ends = Array.from({ length: lanes }, () => -5 * unit);
  return plant.integers(12 * lanes, 1, 6).map((units, i) => {
    const length = units * unit;
    const start = ends[i % lanes] + Number(plant.random.chance(0.1));
    ends[i % lanes] = start + length;
    return {
      lane: i % lanes,
      origin: plant.near(start, 12 * unit),
      length: plant.random.chance(0.8) ? length : plant.near(length, units - 1),
    };
  });
}

const CASES: Record<string, (plant: Planter) => Constraint> = {
  "allDifferent with offsets": (plant) => ({
    kind: "allDifferent",
    list: plant.permutation(90).map((value, i) => operation("add", plant.near(value - i, 6), i)),
    except: [],
  }),
  "allDifferent on values far apart": (plant) => ({
    kind: "allDifferent",
    list: plant.permutation(70).map((value) => plant.near((value - 35) * 5e7, 3, 5e7)),
    except: [0],
  }),
  regular(plant) {
    const states = plant.integers(31, 0, 79);
    const word = plant.integers(30, 0, 69);
    const moves = word.flatMap((value, i) => [states[i], value, states[i + 1]]);
    const transitions = Int32Array.from([...moves, ...plant.integers(900, 0, 79)]);
    const automaton = { states: 80, transitions, start: states[0], finals: [states[30], 0, 40] };
    return { kind: "regular", list: word.map((value) => plant.near(value, 70)), automaton };
  },
  channel(plant) {
    const images = plant.permutation(70);
    const list = images.map((j) => plant.near(j + 1, 40));
    const other = images.map((_, j) => plant.near(images.indexOf(j) - 2, 40));
    return { kind: "channel", list, start: -2, other, otherStart: 1 };
  },
  circuit(plant) {
    const tour = plant.permutation(70).slice(plant.random.pick([0, 10]));
    const next = (i: number) => tour.includes(i) ? tour[(tour.indexOf(i) + 1) % tour.length] : i;
    const list = Array.from({ length: 70 }, (_, i) => plant.near(next(i), 8));
    return { kind: "circuit", list, startIndex: 0 };
  },
  binLoads(plant) {
    const bins = plant.integers(90, 0, 39);
    const sizes = plant.integers(90, 0, 9);
    const loads = Array.from({ length: 40 }, (_, bin) => {
      const load = sizes.reduce((sum, size, i) => bins[i] === bin ? sum + size : sum, 0);
      return { op: "eq", operand: plant.near(load, 3) } as const;
    });
    return { kind: "binLoads", list: bins.map((bin) => plant.near(bin, 35)), sizes, loads };
  },
  "cardinality and nValues on domains too wide for bits"(plant) {
    const values = plant.integers(6, -2, 2).map((k) => k * 1e8);
    const list = values.map((value) => plant.near(value, 1e9));
    const count = values.filter((value) => value === 0).length;
    const occurs = [{ op: "eq", operand: count } as const];
    plant.instance.constraints.push({
      kind: "cardinality",
      list,
      values: [0],
      occurs,
      closed: false,
    });
    const condition = { op: "eq", operand: new Set(values).size } as const;
    return { kind: "nValues", list, except: [], condition };
  },
  nValues(plant) {
    const values = plant.integers(60, 0, 99);
    const operand = plant.near(new Set(values).size, 2);
    const list = values.map((value) => plant.near(value, 4));
    return { kind: "nValues", list, except: [], condition: { op: "eq", operand } };
  },
  cumulative(plant) {
    const tasks = schedule(plant, 3, plant.random.pick([1, 1e7]));
    return {
      kind: "cumulative",
      origins: tasks.map(({ origin }) => origin),
      lengths: tasks.map(({ length }) => length),
      heights: tasks.map(({ lane }) => plant.near(2 ** lane + 1, 1)),
      condition: { op: "le", operand: plant.near(10, 1) },
    };
  },
  noOverlap(plant) {
    const tasks = schedule(plant, 1, plant.random.pick([1, 1e7]));
    const origins = tasks.map(({ origin }) => [origin]);
    const lengths = tasks.map(({ length }) => [length]);
    return { kind: "noOverlap", origins, lengths, zeroIgnored: true };
  },
};

/** Narrows a random open variable, towards `target` if there is one. False if none is open. */
function narrow({ store, flatModel }: Network, random: Random, target?: readonly number[]) {
  const open = Array.from({ length: flatModel.declared }, (_, x) => x)
    .filter((x) => !store.isFixed(x));
  if (open.length === 0) return false;
  const x = random.pick(open);
  const value = target?.[x] ?? random.pick([store.min(x), store.max(x)]);
  store[random.pick(["fix", "removeBelow", "removeAbove"] as const)](x, value);
  return true;
}

for (const [name, generate] of Object.entries(CASES)) {
  Deno.test(`${name} keeps a planted solution and passes no wrong one`, async () => {
    for (let seed = 0; seed < 4 * EFFORT; seed++) {
      const plant = new Planter(new Random(seed));
      const { instance, solution, random } = plant;
      instance.constraints.push(generate(plant));
      assertEquals(violationOf(instance, solution), undefined);
      const flatModel = compileIn(
        { forSpeed: seed % 2 === 0, tabulate: true, wide: false },
        instance,
      );
      assert(!flatModel.refuted);
      const network = (await buildNetwork(flatModel))!;
      const { store, queue } = network;
      do {
        assert(queue.propagate(), `seed ${seed}`);
        assert(solution.every((value, x) => store.has(x, value)), `seed ${seed}`);
        if (random.chance(0.1)) {
          store.trail.push();
          let alive = true;
          while (alive && narrow(network, random)) alive = queue.propagate();
          const values = solution.map((_, x) => store.min(x));
          if (alive) assertEquals(violationOf(instance, values), undefined);
          store.trail.pop();
        }
        store.trail.push();
      } while (narrow(network, random, solution));
    }
  });
}
