/** Tasks, machines and routes, against brute force. */

import { assertEquals, assertThrows } from "@std/assert";
import * as cp from "../../mod.ts";
import { Random } from "../../src/runtime/random.ts";

function combinations<Item>([first, ...rest]: Item[][]): Item[][] {
  return first ? combinations(rest).flatMap((tail) => first.map((head) => [head, ...tail])) : [[]];
}

function permutations(items: number[]): number[][] {
  return items.length === 0
    ? [[]]
    : items.flatMap((item, i) =>
      permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest])
    );
}

Deno.test("machines and cumulative count the schedules of optional tasks with setups", async () => {
  for (let seed = 0; seed < 12; seed++) {
    const random = new Random(seed), model = new cp.Model();
    const setups = [0, 1, 2].map(() => [0, 1, 2].map(() => random.below(3)));
    const tasks = [0, 1, 2].map((id) => {
      const modes = ["lathe", "mill"].map((name) => [name, random.between(1, 3)] as const);
      return { id, height: 1, ...model.task({ within: cp.range(0, 5), modes, optional: id > 0 }) };
    });
    model.add(
      cp.machines(tasks, { setup: (a, b) => setups[a.id][b.id] }),
      cp.cumulative(tasks).le(2),
    );
    const schedules = combinations(
      tasks.map(({ id, modes }) =>
        modes.flatMap(([machine, length]) =>
          [...cp.range(0, 5 - length)].flatMap((start) =>
            (id > 0 ? [true, false] : [true]).map((present) => ({
              id,
              machine,
              start,
              end: start + length,
              present,
            }))
          )
        )
      ),
    ).map((all) => all.filter(({ present }) => present)).filter((done) =>
      done.every((a) =>
        done.filter((b) => b.start <= a.start && a.start < b.end).length <= 2 &&
        done.every((b) =>
          a === b || a.machine !== b.machine || a.end + setups[a.id][b.id] <= b.start ||
          b.end + setups[b.id][a.id] <= a.start
        )
      )
    );
    assertEquals((await cp.countSolutions(model, { threads: 1 })).solutions, schedules.length);
    model.maximize(cp.sum(tasks.map(({ present }) => present)));
    const done = (await cp.solve(model, { threads: 1 })).solution!.get(tasks).filter((it) =>
      it.present
    );
    assertEquals(done.length, Math.max(...schedules.map(({ length }) => length)));
  }
});

Deno.test("a span's present field counts, and other fields do not", async () => {
  const model = new cp.Model();
  const spans = [0, 1].map(() => ({ start: 0, length: 2, present: model.boolVar(), machine: 7 }));
  model.add(cp.noOverlap(spans));
  assertEquals((await cp.countSolutions(model)).solutions, 3);
  assertThrows(() => model.task("t", { within: cp.range(0, 2), length: 3 }), cp.UsageError, "fit");
  assertEquals(model.variables().map(({ name }) => name), ["_0", "_1"]);
});

Deno.test("routes are the shortest that keep loads, windows and a choice of vehicle", async () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed), sites = [0, 1, 2, 3, 4];
    const distances = sites.map(() => sites.map(() => random.below(9)));
    const capacity = [random.between(4, 9), random.between(4, 9)];
    const stops = sites.map((site) => {
      const open = random.below(site ? 12 : 2);
      const close = seed % 4 === 0 ? undefined : open + random.between(6, 18) + (site ? 0 : 15);
      return { demand: random.below(5), service: random.below(3), open, close };
    });
    const lengthOf = (tour: number[], vehicle: number) => {
      if (tour.reduce((load, i) => load + stops[i].demand, 0) > capacity[vehicle]) return Infinity;
      if (seed % 3 === 0 && vehicle === 0 && tour.includes(2)) return Infinity;
      let [time, length, last] = [stops[0].open, 0, 0];
      for (const i of tour.length > 0 ? [...tour, 0] : []) {
        time = Math.max(stops[i].open, time + stops[last].service + distances[last][i]);
        length += time > (stops[i].close ?? Infinity) ? Infinity : distances[last][i];
        last = i;
      }
      return length;
    };
    const best = Math.min(
      ...permutations([1, 2, 3, 4]).flatMap((order) =>
        sites.map((cut) => lengthOf(order.slice(0, cut), 0) + lengthOf(order.slice(cut), 1))
      ),
    );
    const model = new cp.Model();
    const routes = model.routes({ distances, stops, vehicles: 2, capacity });
    if (seed % 3 === 0) model.add(routes.vehicleAt(2).eq(1), routes.timeAt(2).ge(0));
    model.minimize(routes.distance);
    const { objective, solution } = await cp.solve(model, { threads: 1 });
    assertEquals(objective ?? Infinity, best, `seed ${seed}`);
    if (!solution) continue;
    const tours = routes.toursIn(solution);
    assertEquals(lengthOf(tours[0], 0) + lengthOf(tours[1], 1), best);
    assertEquals(solution.get(routes.used), tours.filter(({ length }) => length > 0).length);
  }
});

Deno.test("findConflict names the rules of routes and tasks by their stops and tasks", async () => {
  const namesIn = async (model: cp.Model) =>
    (await cp.findConflict(model, { threads: 1 })).conflict.map(({ name }) => name);
  const tour = new cp.Model();
  tour.routes("van", { distances: [[0, 5], [5, 0]], vehicles: 1, stops: [{}, { close: 4 }] });
  assertEquals(await namesIn(tour), [
    "van: each stop is visited once",
    "van: the time at stop 1",
    "van: the time after the start of vehicle 0",
  ]);
  const shop = new cp.Model();
  const cut = shop.task("cut", { within: cp.range(0, 5), modes: [["saw", 8], ["laser", 3]] });
  shop.add(cp.named("no laser", cut.machine.ne("laser")));
  assertEquals(await namesIn(shop), ["cut: its latest end", "cut: its modes", "no laser"]);
});
