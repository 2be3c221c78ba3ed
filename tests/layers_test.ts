import { assertEquals } from "@std/assert";

/** A folder of `src/` may import from its own and from the rows above it. */
const LAYERS = [
  ["runtime"],
  ["model"],
  ["generators", "engine"],
  ["kernels", "published", "propagators"],
  ["formats", "compile"],
  ["relaxation"],
  ["search"],
  ["shaving"],
  ["jobs"],
  ["library", "experiments"],
  ["cli"],
];

const SOURCE = new URL("../src/", import.meta.url);

function* filesUnder(folder: URL): Iterable<URL> {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (isDirectory) yield* filesUnder(new URL(`${name}/`, folder));
    else if (name.endsWith(".ts")) yield new URL(name, folder);
  }
}

/** What each file imports from `src/`, types included. */
const imports = new Map([...filesUnder(SOURCE)].map((file) => {
  const code = Deno.readTextFileSync(file).replace(/^\s*(\/?\*|\/\/).*$/gm, "");
  const targets = [...code.matchAll(/(?:from |import\()"(\.[^"]+\.ts)"/g)]
    .map(([, path]) => new URL(path, file).href).filter((href) => href.startsWith(SOURCE.href));
  const inSource = (href: string) => href.slice(SOURCE.href.length);
  return [inSource(file.href), targets.map(inSource)];
}));

Deno.test("imports point only to lower layers", () => {
  const folderOf = (file: string) => file.split("/")[0];
  const layerOf = (file: string) => LAYERS.findIndex((layer) => layer.includes(folderOf(file)));
  const upward = [...imports].flatMap(([file, targets]) =>
    targets.filter((target) =>
      folderOf(target) !== folderOf(file) && layerOf(target) >= layerOf(file)
    )
      .map((target) => `${file} -> ${target}`)
  );
  assertEquals(upward, []);
});

Deno.test("imports have no cycle", () => {
  const cycles: string[] = [];
  const done = new Set<string>();
  function visit(file: string, path: string[]) {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(" -> "));
    else if (!done.has(file)) {
      for (const target of imports.get(file) ?? []) visit(target, [...path, file]);
      done.add(file);
    }
  }
  for (const file of imports.keys()) visit(file, []);
  assertEquals(cycles, []);
});
