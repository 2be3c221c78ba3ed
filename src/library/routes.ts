/** Routes of several vehicles from one depot, with loads and time windows. */

import { UsageError } from "../model/errors.ts";
import { sum } from "./aggregates.ts";
import { fields, integer, isObject, listOf, misuse } from "./checks.ts";
import { element } from "./constraints/element.ts";
import { circuit } from "./constraints/positions.ts";
import { range } from "./int_sets.ts";
import type { Solution } from "./results.ts";
import { named } from "./statement.ts";
import type { IntExpr, IntVar, Requirement } from "./types.ts";
import type { Workspace } from "./workspace.ts";

/** A place to visit. For the depot, the window is when vehicles may leave and must be back. */
export interface Stop {
  /** How much of a vehicle's capacity it takes. */
  readonly demand?: number;
  /** The earliest time at which its service may begin. A vehicle that is early waits. */
  readonly open?: number;
  /** The latest time at which its service may begin. */
  readonly close?: number;
  /** How long the service takes. */
  readonly service?: number;
}

/** What `Model.routes` declares. Stop 0 is the depot, and every other is visited once. */
export interface RouteOptions {
  /** From each stop to each. */
  readonly distances: readonly (readonly number[])[];
  /** The travel times, if they are not the distances. */
  readonly times?: readonly (readonly number[])[];
  /** How many vehicles there are. One may stay at the depot. */
  readonly vehicles: number;
  /** What each vehicle can carry: one number for all, or a list. */
  readonly capacity?: number | readonly number[];
  /** Demands and windows, by stop. */
  readonly stops?: readonly Stop[];
}

/** Routes as variables. */
export interface Routes {
  /** The length of all routes. */
  readonly distance: IntExpr;
  /** How many vehicles leave the depot. */
  readonly used: IntExpr;
  /** When the service at a stop begins. */
  timeAt(stop: number): IntExpr;
  /** The vehicle that visits a stop, counted from 0. */
  vehicleAt(stop: number): IntExpr;
  /** The stops of each vehicle in order, without the depot. */
  toursIn(solution: Solution): number[][];
}

/** One circuit passes through the stops, nodes `0..n-1`, and through a depot for each vehicle. */
export function declareRoutes(workspace: Workspace, name: string, options: RouteOptions): Routes {
  const { distances, times, stops, capacities } = checked(options);
  const [n, size] = [stops.length - 1, stops.length - 1 + capacities.length];
  const sites = Array.from({ length: size }, (_, node) => node < n ? node + 1 : 0);
  const declare = (part: string, length: number, low: number, high: number): IntVar[] => {
    const kind = workspace.integers("routes", range(low, Math.max(low, high)));
    return workspace.declare("routes", `${name}.${part}`, length, kind) as IntVar[];
  };
  const next = declare("next", size, 0, size - 1);
  // Loads and times follow from the tours, so a neighbourhood search should keep only those.
  workspace.markAsDecisions(next);
  const state = (title: string, rule: Requirement): void =>
    workspace.require("routes", named(`${name}: ${title}`, rule));
  const placeOf = (node: number): string =>
    node < n ? `stop ${node + 1}` : `the start of vehicle ${node - n}`;
  if (size > 1) state("each stop is visited once", circuit(next, { size }));

  /** A quantity that grows along each route, by at least `step` from one node to the next. */
  function accumulate(
    part: string,
    window: (site: number) => [low: number, high: number],
    atDepot: (vehicle: number) => number,
    step: (from: number, to: number) => number,
  ): IntVar[] {
    const ends = sites.flatMap(window);
    const amounts = declare(part, n, Math.min(...ends), Math.max(...ends));
    sites.forEach((from, i) => {
      const amount = i < n ? amounts[i] : sum([atDepot(i - n)]);
      const [low, high] = window(from);
      if (i < n) state(`the ${part} at ${placeOf(i)}`, [amount.ge(low), amount.le(high)]);
      state(`the ${part} after ${placeOf(i)}`, [
        amounts.map((later, j) =>
          i === j || next[i].eq(j).implies(amount.add(step(from, j + 1)).le(later))
        ),
        i >= n || next[i].ge(n).implies(amount.add(step(from, 0)).le(window(0)[1])),
      ]);
    });
    return amounts;
  }

  const most = Math.max(...capacities);
  const demand = stops.reduce((total, { demand }) => total + demand, 0);
  if (demand > Math.min(...capacities)) {
    accumulate(
      "load",
      (s) => [stops[s].demand, most],
      (v) => most - capacities[v],
      (_, s) => stops[s].demand,
    );
  }
  const horizon = Math.max(...stops.map(({ open }) => open)) +
    sites.reduce((total, s) => total + stops[s].service + Math.max(...times[s]), 0);
  const timeline = (): IntVar[] =>
    accumulate(
      "time",
      (s) => [stops[s].open, stops[s].close ?? horizon],
      () => stops[0].open,
      (from, to) => stops[from].service + times[from][to],
    );
  let time = stops.some(({ close }) => close !== undefined) ? timeline() : undefined;
  let vehicle: IntVar[] | undefined;

  const legs = sites.map((from, i) =>
    element(sites.map((to) => from + to === 0 ? 0 : distances[from][to]), next[i])
  );
  const nodeOf = (caller: string, stop: number): number => {
    if (integer(caller, stop, 1) > n) throw new UsageError(`${caller}: there is no stop ${stop}`);
    return stop - 1;
  };
  return {
    distance: sum(legs),
    used: sum(next.slice(n).map((first) => first.lt(n))),
    timeAt(stop) {
      const node = nodeOf("timeAt", stop);
      time ??= timeline();
      return time[node];
    },
    vehicleAt(stop) {
      const node = nodeOf("vehicleAt", stop);
      if (vehicle) return vehicle[node];
      const all = vehicle = declare("vehicle", n, 0, capacities.length - 1);
      next.forEach((after, i) =>
        state(
          `the vehicle after ${placeOf(i)}`,
          all.map((later, j) => after.eq(j).implies(later.eq(all[i] ?? i - n))),
        )
      );
      return vehicle[node];
    },
    toursIn(solution) {
      const after = solution.get(next);
      return after.slice(n).map((first) => {
        const tour: number[] = [];
        for (let node = first; node < n; node = after[node]) tour.push(node + 1);
        return tour;
      });
    },
  };
}

interface Checked {
  readonly distances: number[][];
  readonly times: number[][];
  readonly stops: (Required<Omit<Stop, "close">> & Stop)[];
  readonly capacities: number[];
}

function checked(options: RouteOptions): Checked {
  fields("routes", options, "distances", "times", "vehicles", "capacity", "stops");
  const amount = (value: unknown): number => integer("routes", value, 0);
  const count = listOf("routes", options.distances).length;
  if (count === 0) throw new UsageError("routes: there is no depot");
  const matrix = (rows: unknown): number[][] =>
    listOf("routes", rows, count).map((row) => listOf("routes", row, count).map(amount));
  const given = listOf("routes", options.stops ?? new Array(count).fill({}), count) as Stop[];
  const stops = given.map((stop, i) => {
    if (!isObject(stop)) throw misuse("routes", "a stop", stop);
    const { demand = 0, open = 0, close, service = 0 } = stop;
    return {
      demand: i === 0 ? 0 : amount(demand),
      open: amount(open),
      close: close === undefined ? undefined : integer("routes", close, open as number),
      service: amount(service),
    };
  });
  const vehicles = integer("routes", options.vehicles, 1);
  const { capacity = stops.reduce((total, { demand }) => total + demand, 0) } = options;
  const capacities = typeof capacity === "number" ? new Array(vehicles).fill(capacity) : capacity;
  return {
    distances: matrix(options.distances),
    times: matrix(options.times ?? options.distances),
    stops,
    capacities: listOf("routes", capacities, vehicles).map(amount),
  };
}
