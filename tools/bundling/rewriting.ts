/** The changes that a build makes to the source as it reads it. */

import { dirname, fromFileUrl, join, relative, resolve } from "@std/path";
import type { Plugin } from "esbuild";
import manifest from "../../deno.json" with { type: "json" };

export const ROOT: string = fromFileUrl(new URL("../../", import.meta.url));

/** The one package that is not bundled: it is a native module, and optional. */
export const NATIVE_PACKAGE = "@napi-rs/lzma";

export interface Rewriting {
  /** The expression that `solverCode` gives in this build. */
  readonly workerCode: string;
  /** The text that it can import as "worker-script". */
  readonly script?: string;
  /** The entry that has the first chunk, and the modules which join it there. */
  readonly first?: { readonly entry: string; readonly eager: readonly RegExp[] };
}

/** An `import()` of one of our modules, but not one in a type. */
const LAZY_IMPORT = /(?<!typeof )\bimport\("(\.[^"]+\.ts)"\)(?!\.[A-Z])/g;

export function rewriting({ workerCode, script, first }: Rewriting): Plugin {
  return {
    name: "rewriting",
    setup(build): void {
      build.onResolve({ filter: /^worker-script$/ }, ({ path }) => ({ path, namespace: "text" }));
      build.onLoad(
        { filter: /./, namespace: "text" },
        () => ({ contents: script, loader: "text" }),
      );
      build.onLoad({ filter: /pool[\\/]entry\.ts$/ }, () => ({
        contents: `export const solverCode = () => ${workerCode};`,
      }));
      if (first) {
        // esbuild groups modules by the entries that reach them. If each entry reaches all of the
        // first one's, those stay in one chunk.
        build.onResolve({ filter: /^\..*\.ts$/ }, ({ path, kind, resolveDir }) => {
          if (kind !== "dynamic-import" && kind !== "entry-point") return undefined;
          const file = resolve(resolveDir, path);
          return file === join(ROOT, first.entry) ? undefined : { path: file, namespace: "late" };
        });
        build.onLoad({ filter: /./, namespace: "late" }, ({ path }) => ({
          contents: `import ${JSON.stringify(join(ROOT, first.entry))};
            export * from ${JSON.stringify(path)};`,
          resolveDir: ROOT,
        }));
      }
      build.onLoad({ filter: /\.ts$/, namespace: "file" }, ({ path }) => ({
        contents: withEager(relinked(Deno.readTextFileSync(path)), path, first?.eager ?? []),
        loader: "ts",
      }));
    },
  };
}

/**
 * Points at the workers where they are built, beside every chunk. The native package is named by an
 * expression, which no later bundler follows: where the import fails, a portable decoder serves.
 */
function relinked(source: string): string {
  const names = JSON.stringify([NATIVE_PACKAGE, manifest.imports[NATIVE_PACKAGE]]);
  return source
    .replace(/(?<=import\.meta\.resolve\(")[./]+workers\/(\w+)\.ts/g, "./$1.js")
    .replace(/import\("[./]+workers\/\w+\.ts"\)/g, "undefined")
    .replace(
      new RegExp(`(?<!typeof )import\\("${NATIVE_PACKAGE}"\\)`, "g"),
      `import(/* @vite-ignore */ /* webpackIgnore: true */ ${names}[+("Deno" in globalThis)])`,
    );
}

/** Turns each `import()` of an eager module into a static import. */
function withEager(source: string, file: string, eager: readonly RegExp[]): string {
  const imports: string[] = [];
  const body = source.replace(LAZY_IMPORT, (call, path: string) => {
    const inSource = relative(join(ROOT, "src"), join(dirname(file), path)).replaceAll("\\", "/");
    if (!eager.some((pattern) => pattern.test(inSource))) return call;
    const name = `eager$${imports.length}`;
    imports.push(`import * as ${name} from "${path}";`);
    return `Promise.resolve(${name})`;
  });
  return `${body}\n${imports.join("\n")}`;
}
