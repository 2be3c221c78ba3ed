/**
 * Times the kernels for binary constraints beside their floor, and beside the plain way.
 * docs/kernels.md says what the floors count. With `ARCWISE_CORPUS` it adds a radio-link instance.
 *
 *     deno bench -A bench/kernels_bench.ts
 */
import { bitCount, wordsFor } from "../src/engine/bits.ts";
import { readInstance } from "../src/formats/mod.ts";
import { generate } from "../src/generators/mod.ts";
import { KernelSearch } from "../src/kernels/binary/kernel_search.ts";
import { rowsSuit, rowWords } from "../src/kernels/binary/rows.ts";
import { joinedVariables, Shape } from "../src/kernels/binary/shape.ts";
import type { Instance } from "../src/model/instance.ts";
import { compile } from "../src/compile/compile.ts";
import { buildNetwork, type Network } from "../src/compile/network.ts";
import { Random } from "../src/runtime/random.ts";
import type { AcSettings } from "../src/runtime/settings.ts";
import { benchFloor } from "./floor.ts";

const DESCENTS = 50;

/** Assignments, as a variable and a value, none of which fails. */
type Descent = [number, number][];

async function networkOf(instance: Instance, settings: AcSettings = {}): Promise<Network> {
  const network = (await buildNetwork((await compile(instance, settings))!))!;
  network.queue.propagate();
  return network;
}

function shapeOf({ store, flatModel: { binary } }: Network): Shape {
  return new Shape(store, binary, joinedVariables(store.count, binary));
}

/** For each variable, the limits of the arcs that leave it and the vectors of their targets. */
function arcsOf({ store, flatModel: { binary } }: Network): { limit: number; vectors: number }[][] {
  const arcs: ReturnType<typeof arcsOf> = Array.from({ length: store.count }, () => []);
  binary.ends.forEach((source, arc) => {
    const { forward, backward } = binary.relations[binary.relationOf[arc >> 1]];
    const [sources, targets] = [store.capacity(source), store.capacity(binary.ends[arc ^ 1])];
    const width = wordsFor(sources);
    const supports = Array.from({ length: targets }, (_, b) => {
      const row = store.arena.view((arc & 1 ? forward : backward) + b * width, width);
      return row.reduce((sum, word) => sum + bitCount(word), 0);
    });
    arcs[source].push({
      limit: sources - Math.min(...supports),
      vectors: Math.ceil(targets / 128),
    });
  });
  return arcs;
}

/** Random descents to just short of a failure, and the vectors that their fixpoints must read. */
function record(network: Network): { descents: Descent[]; vectors: number } {
  const { store, queue } = network;
  const random = new Random(1);
  const [shape, arcs] = [shapeOf(network), arcsOf(network)];
  const leastFor = (x: number): number => {
    const live = arcs[x].filter(({ limit }) => limit >= store.size(x));
    if (rowsSuit(shape)) return live.length > 0 ? store.size(x) * rowWords(shape) / 4 : 0;
    return live.reduce((sum, arc) => sum + 2 * arc.vectors, 0);
  };
  let vectors = 0;
  const descents = Array.from({ length: DESCENTS }, () => {
    const descent: Descent = [];
    store.trail.push();
    for (const x of random.shuffle([...shape.scope]).slice(0, 40)) {
      const sizes = shape.scope.map((y) => store.size(y));
      const value = store.next(x, random.between(store.min(x), store.max(x)) - 1);
      if (!store.fix(x, value) || !queue.propagate()) break;
      descent.push([x, value]);
      shape.scope.forEach((y, i) => vectors += store.size(y) < sizes[i] ? leastFor(y) : 0);
    }
    store.trail.pop();
    return descent;
  });
  return { descents, vectors };
}

function replay({ store, queue }: Network, descents: readonly Descent[]): void {
  for (const descent of descents) {
    store.trail.push();
    for (const [x, value] of descent) {
      store.fix(x, value);
      queue.propagate();
    }
    store.trail.pop();
  }
}

async function benchPropagation(name: string, instance: Instance): Promise<Network> {
  const [network, plain] = [await networkOf(instance), await networkOf(instance, { ac: "ac3rm" })];
  const { descents, vectors } = record(network);
  const group = `${name}: ${descents.flat().length} propagations`;
  const kernel = rowsSuit(shapeOf(network)) ? "row-OR" : "bit matrices";
  Deno.bench(kernel, { group, baseline: true }, () => replay(network, descents));
  Deno.bench("AC3rm", { group }, () => replay(plain, descents));
  benchFloor(group, network.store.arena, vectors);
  return network;
}

function benchDive(name: string, network: Network): void {
  const kernelSearch = new KernelSearch(network.store, network.flatModel.binary);
  const exhaust = (): void => {
    kernelSearch.load();
    while (kernelSearch.run(true) !== "exhausted");
  };
  exhaust();
  const group = `${name}: the whole tree, ${kernelSearch.decisions} decisions`;
  const shape = shapeOf(network);
  const perDecision = rowsSuit(shape) ? 3 * rowWords(shape) / 4 : 2 * Math.ceil(shape.span / 4);
  Deno.bench("kernel search", { group, baseline: true }, exhaust);
  benchFloor(group, network.store.arena, kernelSearch.decisions * perDecision);
}

for (const [d, e, tightness] of [[8, 753, 0.1], [25, 180, 0.5], [80, 103, 0.8], [180, 84, 0.9]]) {
  const name = `40-${d}-${e}-${tightness}`;
  const instance = generate({ family: "model-d", n: 40, d, e, tightness, seed: 1 });
  benchDive(name, await benchPropagation(name, instance));
}

const corpus = Deno.env.get("ARCWISE_CORPUS");
if (corpus) await benchPropagation("scen11", await readInstance(`${corpus}/rlfap/scen11.xml`));
