import { assert, assertEquals } from "@std/assert";
import { Arena } from "../../src/engine/arena.ts";
import { Domains } from "../../src/engine/domains.ts";
import { readInstance } from "../../src/formats/mod.ts";
import { KernelSearch, kernelSearchSuits } from "../../src/kernels/binary/kernel_search.ts";
import { violationOf } from "../../src/model/check.ts";
import { compile } from "../../src/compile/compile.ts";
import { corpusPath, corpusRows, corpusTest } from "../support/corpus.ts";

corpusTest(
  "KernelSearch suits the random and Model RB instances, and gives their answers",
  async () => {
    const rows = corpusRows().filter(({ instance }) => /^(random|frb)\//.test(instance));
    assert(rows.length > 0);
    for (const { instance: name, status } of rows) {
      const instance = await readInstance(corpusPath(name));
      const { memory, domains: initial, binary, declared } = (await compile(instance))!;
      const domains = new Domains(new Arena(memory), initial);
      assert(kernelSearchSuits(domains, binary), name);
      const kernelSearch = new KernelSearch(domains, binary);
      kernelSearch.load();
      let outcome = kernelSearch.run(false);
      while (outcome === "paused") outcome = kernelSearch.run(false);
      assertEquals(outcome, status === "sat" ? "solution" : "exhausted", name);
      if (outcome === "exhausted") continue;
      const values = new Int32Array(declared).map((_, x) => kernelSearch.valueOf(x));
      assertEquals(violationOf(instance, values), undefined, name);
    }
  },
);
