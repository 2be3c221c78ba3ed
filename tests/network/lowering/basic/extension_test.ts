import { checkConstraint } from "../../../support/harness.ts";

Deno.test("extension: one or two columns are arc consistent", () =>
  checkConstraint((make) => make.extension([make.variable(), make.variable()], 12, 0.1), {
    strength: () => "domain",
  }));
