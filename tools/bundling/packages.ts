/** Lets esbuild find npm packages where Deno keeps them, and makes the old ones fit for a page. */

import { dirname, fromFileUrl, join } from "@std/path";
import type { Plugin } from "esbuild";

interface Package {
  readonly name: string;
  readonly version: string;
  readonly dependencies: readonly string[];
  readonly localPath: string;
}

/** Node's `Buffer`, as far as seek-bzip uses it. */
const BUFFER = `class Buffer extends Uint8Array {
  toString() { return Array.from(this, (byte) => byte.toString(16).padStart(2, "0")).join(""); }
}`;

/** How to rewrite each file of a package that needs Node for no good reason. */
const PATCHES: Readonly<Record<string, (code: string) => string>> = {
  "seek-bzip": (code) => code.includes("new Buffer") ? `${BUFFER}\n${code}` : code,
  "xz-decompress": (code) => code.replaceAll('require("stream/web")', "globalThis"),
  "lzma-purejs": (code) =>
    code.replace(/^.*require\('amdefine'\).*$/m, "").replace(
      /^define\((\[[^\]]*\])/m,
      (_, list: string) =>
        `module.exports = ((parts, make) => make(...parts))(${
          list.replace(/'[^']+'|"[^"]+"/g, "require($&)")
        }`,
    ),
};

/** The npm packages that some entry modules need. */
export class Packages implements Disposable {
  readonly #byId: Record<string, Package>;
  /** The id of each package that our own code imports, by its name. */
  readonly #direct: Map<string, string> = new Map();
  /** It holds a `node_modules` for each package, with one link, for esbuild to search. */
  readonly #links: string = Deno.makeTempDirSync({ prefix: "arcwise-" });

  /** Downloads those that Deno does not have yet. */
  constructor(entries: readonly string[]) {
    const imports = entries.map((entry) =>
      `import ${JSON.stringify(import.meta.resolve(`../../${entry}`))};`
    );
    const root = join(this.#links, "root.ts");
    Deno.writeTextFileSync(root, imports.join("\n"));
    deno("cache", root);
    const { modules, npmPackages } = JSON.parse(deno("info", "--json", root));
    this.#byId = npmPackages;
    for (const { npmPackage: id } of modules) if (id) this.#direct.set(this.#byId[id].name, id);
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.#links, { recursive: true });
  }

  get plugin(): Plugin {
    return {
      name: "deno-packages",
      setup: (build) => {
        build.onResolve(
          { filter: /^@std\// },
          ({ path }) => ({ path: fromFileUrl(import.meta.resolve(path)) }),
        );
        build.onResolve(
          { filter: /^(npm:)?@?[\w-][^:]*$/ },
          ({ path, importer, kind, pluginData }) => {
            if (pluginData === this.#links || kind === "entry-point") return undefined;
            const [, name, rest] = /^(?:npm:)?((?:@[^/]+\/)?[^/@]+)[^/]*(.*)$/.exec(path)!;
            const found = this.#imported(name, importer);
            if (!found) return undefined;
            const resolveDir = this.#linkTo(found);
            return build.resolve(name + rest, { resolveDir, kind, pluginData: this.#links });
          },
        );
        build.onLoad({ filter: /\.js$/ }, ({ path }) => {
          const patch = PATCHES[this.#holding(path)?.name ?? ""];
          return patch && { contents: patch(Deno.readTextFileSync(path)) };
        });
      },
    };
  }

  /** The licences of the packages that some of these files belong to. */
  licences(files: Iterable<string>): string {
    const used = new Set([...files].flatMap((file) => this.#holding(file) ?? []));
    return [...used].sort((a, b) => a.name.localeCompare(b.name)).map(licenceOf).join("\n\n");
  }

  #holding(file: string): Package | undefined {
    return Object.values(this.#byId).find(({ localPath }) =>
      localPath && file.startsWith(join(localPath, "/"))
    );
  }

  #imported(name: string, importer: string): Package | undefined {
    const ids = this.#holding(importer)?.dependencies ?? [...this.#direct.values()];
    return ids.map((id) => this.#byId[id]).find((each) => each.name === name);
  }

  #linkTo({ name, version, localPath }: Package): string {
    const folder = join(this.#links, `${name}@${version}`);
    const link = join(folder, "node_modules", name);
    Deno.mkdirSync(dirname(link), { recursive: true });
    try {
      Deno.symlinkSync(localPath, link, { type: "junction" });
    } catch (error) {
      if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
    }
    return folder;
  }
}

function licenceOf({ name, version, localPath }: Package): string {
  const read = (file: string): string => Deno.readTextFileSync(join(localPath, file)).trim();
  const file = [...Deno.readDirSync(localPath)].find((entry) => /^licen[sc]e/i.test(entry.name));
  const text = file ? read(file.name) : `Licence: ${JSON.parse(read("package.json")).license}`;
  return `== ${name} ${version}\n\n${text}\n`;
}

/** What a command of Deno prints, under the project's configuration. */
function deno(command: string, ...args: string[]): string {
  const config = fromFileUrl(import.meta.resolve("../../deno.json"));
  const { success, stdout } = new Deno.Command(Deno.execPath(), {
    args: [command, "--quiet", "--config", config, ...args],
    stderr: "inherit",
  }).outputSync();
  if (!success) throw new Error(`deno ${command} failed`);
  return new TextDecoder().decode(stdout);
}
