/** The entries of a plan's `instances`. */

import { createHash } from "node:crypto";
import { createReadStream, existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "@std/path";
import { globSync } from "tinyglobby";
import type { ReadOptions } from "../../formats/mod.ts";
import { checkGeneratorSpec } from "../../generators/mod.ts";
import { GENERATOR_OPTIONS } from "../../jobs/options.ts";
import { pointsOf, single, wordsOf } from "./axes.ts";
import { FILE_KEYS, GENERATOR_KEYS } from "./keys.ts";
import { digest, type Source } from "./plan.ts";
import type { Spot } from "./spot.ts";

/** A generated instance's name lists its parameters in this order, and its seed follows from it. */
const PARAMETERS = ["n", "d", "e", "density", "arity", "tightness", "seed"] as const;

/** The sources of one entry. Relative paths start at `root`. */
export async function sourcesOf(entry: Spot, root: string): Promise<Source[]> {
  const members = entry.members();
  if (members.has("generate")) return generated(entry);
  if (members.has("files")) return await files(entry, root);
  entry.members(["files", "generate", ...Object.keys({ ...FILE_KEYS, ...GENERATOR_KEYS })]);
  return entry.fail('expected "files" or "generate"');
}

function generated(entry: Spot): Source[] {
  const members = entry.members(["generate", ...PARAMETERS, ...Object.keys(GENERATOR_KEYS)]);
  const samples = single<number>(members, GENERATOR_KEYS, "samples");
  const group = single<string>(members, GENERATOR_KEYS, "group");
  const square = members.get("d")?.value === "n" && members.delete("d");
  const points = pointsOf(members, GENERATOR_OPTIONS);
  return members.get("generate")!.items().flatMap((spot) =>
    points.map((point): Source => {
      const raw = { family: spot.text(), ...point, ...square && { d: point.n } };
      const spec = entry.within(() => checkGeneratorSpec(raw));
      const given = PARAMETERS.filter((key) => key in spec).map((key) => [key, spec[key]] as const);
      const words = [spec.family, ...wordsOf(Object.fromEntries(given))];
      const name = words.join(" ");
      const sampled = samples !== undefined || spec.seed === undefined && spec.family !== "domino";
      return {
        id: digest([name, sampled]),
        name,
        samples: samples ?? 1,
        family: words.filter((word) => !word.startsWith("seed=")).join(" "),
        group: group ?? spec.family,
        spec,
        sampled,
      };
    })
  );
}

async function files(entry: Spot, root: string): Promise<Source[]> {
  const members = entry.members(["files", ...Object.keys(FILE_KEYS)]);
  const [group, family] = ["group", "family"].map((key) => single<string>(members, FILE_KEYS, key));
  const reading: ReadOptions = {
    format: single(members, FILE_KEYS, "format"),
    colors: single(members, FILE_KEYS, "colors"),
  };
  const sources: Source[] = [];
  for (const pattern of members.get("files")!.items()) {
    for (const match of matchesOf(pattern, root)) {
      const path = resolve(root, match);
      // The same graph is another instance with another number of colours.
      const name = reading.colors === undefined ? match : `${match} colors=${reading.colors}`;
      sources.push({
        id: digest([name, reading, await contentHash(path)]),
        name,
        samples: 1,
        family: family ?? familyOf(match),
        group: group ?? dirname(match),
        path,
        reading,
      });
    }
  }
  return sources;
}

function matchesOf(spot: Spot, root: string): string[] {
  const pattern = spot.text();
  const options = { cwd: root, onlyFiles: false, expandDirectories: false };
  const literal = existsSync(resolve(root, pattern));
  const paths = literal
    ? [pattern]
    : globSync(pattern, { ...options, absolute: isAbsolute(pattern) });
  const matches = paths.map((path) => path.replace(/^\.\/|\/$/g, ""))
    .filter((path) => isInstance(resolve(root, path)));
  if (matches.length > 0) return matches.sort();
  if (literal) {
    return spot.fail(`${pattern} is a folder; name its files, as in ${join(pattern, "*")}`);
  }
  return spot.fail(`no file matches ${pattern} in ${root}`);
}

/** Any file may be one, but of folders only CELAR's are. */
function isInstance(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return true;
  return readdirSync(path).some((name) => /^var\.txt/i.test(name));
}

/** `Rlfap-scen-11.xml` gives `Rlfap`, and `graph14` gives `graph`. */
function familyOf(path: string): string {
  const [word] = basename(path).split(/[-_. ]/);
  return word.replace(/(?<=\p{Ll})\d+$/u, "") || basename(path);
}

/** A file that cannot be read has none: its runs will say why, and be done again once it can. */
async function contentHash(path: string): Promise<string | null> {
  try {
    const hash = createHash("sha256");
    const parts = statSync(path).isDirectory() ? readdirSync(path).sort() : [""];
    for (const part of parts.map((name) => join(path, name))) {
      if (statSync(part).isFile()) {
        for await (const bytes of createReadStream(part)) hash.update(bytes);
      }
    }
    return hash.digest("hex");
  } catch {
    return null;
  }
}
