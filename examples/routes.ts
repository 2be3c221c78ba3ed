/** Vans leave a depot, and deliver to each stop within its window. The distance is minimised. */

import { Model, solve, type Stop } from "../mod.ts";

/** The first stop is the depot. */
export function deliveries(stops: Stop[], distances: number[][], vans: number, capacity: number) {
  const model = new Model();
  const routes = model.routes({ distances, stops, vehicles: vans, capacity });
  model.minimize(routes.distance);
  return { model, routes };
}

if (import.meta.main) {
  const stops = [
    { x: 10, y: 10, close: 120 },
    { x: 2, y: 3, demand: 4, close: 30, service: 5 },
    { x: 18, y: 4, demand: 6, open: 20, close: 50, service: 5 },
    { x: 19, y: 17, demand: 3, open: 10, close: 40, service: 5 },
    { x: 4, y: 16, demand: 5, open: 40, close: 70, service: 5 },
    { x: 12, y: 1, demand: 2, open: 50, close: 90, service: 5 },
    { x: 9, y: 19, demand: 4, close: 60, service: 5 },
  ];
  const km = stops.map((a) => stops.map((b) => Math.ceil(Math.hypot(a.x - b.x, a.y - b.y))));
  const { model, routes } = deliveries(stops, km, 3, 12);
  const { solution, status, objective } = await solve(model, { timeout: 10 });
  for (const tour of routes.toursIn(solution!)) {
    console.log(["depot", ...tour, "depot"].join(" > "));
  }
  console.log(`${status}: ${objective} km`);
}
