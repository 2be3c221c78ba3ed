/** A value in a JSON document, which knows where it is, so that every complaint can say so. */

import * as jsonc from "jsonc-parser";
import type { Node, ParseError } from "jsonc-parser";
import { unknownName } from "../../jobs/option_table.ts";
import { InputError, UsageError } from "../../model/errors.ts";

export class Spot {
  private constructor(
    private readonly node: Node,
    private readonly path: string,
    private readonly document: { readonly file: string; readonly text: string },
  ) {}

  /** The whole of a document. Comments and trailing commas are allowed. */
  static root(file: string, text: string): Spot {
    const errors: ParseError[] = [];
    const node = jsonc.parseTree(text, errors, { allowTrailingComma: true });
    if (node && errors.length === 0) return new Spot(node, "", { file, text });
    if (text.trim() === "") throw new InputError("the file is empty", { file });
    const [{ error, offset, length }] = errors;
    const cause = jsonc.printParseErrorCode(error).replace(/\B[A-Z]/g, " $&").toLowerCase();
    const found = text.slice(offset, offset + Math.min(length, 30));
    const line = lineAt(text, offset);
    throw new InputError(`not JSON: ${cause} at ${found || "the end"}`, { file, line });
  }

  get value(): unknown {
    return jsonc.getNodeValue(this.node);
  }

  get type(): Node["type"] {
    return this.node.type;
  }

  fail(reason: string): never {
    const { file, text } = this.document;
    const place = { file, line: lineAt(text, this.node.offset) };
    throw new InputError(this.path === "" ? reason : `${this.path}: ${reason}`, place);
  }

  /** What `check` returns. If it refuses something, the refusal gets this place. */
  within<Result>(check: () => Result): Result {
    try {
      return check();
    } catch (error) {
      if (error instanceof UsageError) this.fail(error.message);
      throw error;
    }
  }

  /** The items of a list, which must not be empty. Any other value is a list of one. */
  items(): Spot[] {
    if (this.type !== "array") return [this];
    const nodes = this.node.children ?? [];
    if (nodes.length === 0) this.fail("the list is empty");
    return nodes.map((node, i) => new Spot(node, `${this.path}[${i}]`, this.document));
  }

  /** The members of an object, whose names must be among `known`, if that is given. */
  members(known?: readonly string[]): Map<string, Spot> {
    if (this.type !== "object") this.fail(`expected an object, found ${this.#excerpt()}`);
    const members = new Map<string, Spot>();
    for (const { children: [{ value: name }, node] = [] } of this.node.children ?? []) {
      const spot = new Spot(node, this.path === "" ? name : `${this.path}.${name}`, this.document);
      if (members.has(name)) spot.fail("given twice");
      if (known?.includes(name) === false) spot.fail(unknownName("key", name, known).message);
      members.set(name, spot);
    }
    return members;
  }

  text(): string {
    const { value } = this.node;
    if (this.type !== "string" || value === "") {
      this.fail(`expected some text in quotes, found ${this.#excerpt()}`);
    }
    return value;
  }

  #excerpt(): string {
    return JSON.stringify(this.value).slice(0, 40);
  }
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}
