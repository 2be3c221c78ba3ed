/** XML as a tree of elements that know their lines. */

// @ts-types="./saxen.d.ts"
import { type Context, decode, Parser } from "saxen";
import { InputError } from "../model/errors.ts";
import type { Task } from "../runtime/task.ts";
import { TagLocator } from "./xml_lines.ts";
import { detached, lineBreaks, quoted, Source } from "./source.ts";

type Attributes = Readonly<Record<string, string | undefined>>;

const CHUNK = 1 << 16;
const NO_CHILDREN: XmlElement[] = [];

export class XmlElement extends Source {
  /** All the text and CDATA directly inside, but for blanks between children. */
  text: string = "";
  children: XmlElement[] = NO_CHILDREN;

  constructor(
    readonly name: string,
    readonly attributes: Attributes,
    /** How much of its parent's text comes before it. */
    readonly offset: number,
    /** The lines on which its opening tag starts and ends. */
    readonly line: number,
    private readonly textLine: number,
  ) {
    super();
  }

  child(name: string): XmlElement | undefined {
    const { children } = this;
    for (let i = 0; i < children.length; i++) if (children[i].name === name) return children[i];
    return undefined;
  }

  required(name: string): XmlElement {
    return this.child(name) ?? this.fail(`<${this.name}> has no <${name}>`);
  }

  all(name: string): XmlElement[] {
    return this.children.filter((child) => child.name === name);
  }

  attribute(name: string): string {
    return this.attributes[name]?.trim() ?? this.fail(`<${this.name}> has no attribute "${name}"`);
  }

  /** Refuses a child that is not among `names`, or that comes twice. */
  expectOnly(names: readonly string[]): void {
    for (const child of this.children) {
      if (!names.includes(child.name)) child.fail(`unexpected <${child.name}> in <${this.name}>`);
      if (this.child(child.name) !== child) child.fail(`a second <${child.name}>`);
    }
  }

  /** Refuses text where only elements belong. */
  expectNoText(): void {
    const stray = this.text.trim();
    if (stray !== "") this.fail(`unexpected text ${quoted(stray)} in <${this.name}>`);
  }

  /** An attribute as the text that it stands for, in a string that does not hold the file's. */
  label(name: string): string | undefined {
    const value = this.attributes[name];
    return value === undefined ? undefined : detached(decode(value).trim());
  }

  protected firstLine(): number {
    return this.textLine;
  }
}

/** The root element. Only the five predefined entities and character references are replaced. */
export function* parseXml(document: string): Task<XmlElement> {
  const tree = new TreeBuilder(document);
  for (let from = 0, chunk = CHUNK; from < document.length;) {
    const to = document.indexOf(">", from + chunk) + 1 || document.length;
    const before = tree.elements;
    tree.parser.write(document.slice(from, to));
    // The parser copies an unfinished comment at each write, so chunks grow while one lasts.
    chunk = tree.elements === before ? 2 * chunk : CHUNK;
    from = to;
    yield;
  }
  tree.parser.end();
  if (!tree.root) throw new InputError("malformed XML: there is no element");
  return tree.root;
}

/** The root of an instance in either XCSP format. */
export function* parseInstance(document: string): Task<XmlElement> {
  const root = yield* parseXml(document);
  if (root.name !== "instance") root.fail(`expected <instance>, found <${root.name}>`);
  root.expectNoText();
  return root;
}

class TreeBuilder {
  readonly parser: Parser = new Parser();
  root: XmlElement | undefined;
  elements: number = 0;
  readonly #tags: TagLocator;
  readonly #open: XmlElement[] = [];
  /** While a tag's attributes are read, whether the parser objected to them. */
  #objected: boolean | undefined;
  #hasDoctype: boolean = false;

  constructor(private readonly document: string) {
    this.#tags = new TagLocator(document);
    this.parser
      .on("openTag", (name, attributes, _decoder, _selfClosing, context) => {
        this.#objected = false;
        const read = attributes();
        this.#start(name, this.#objected ? spacedAttributes(context) : read);
      })
      .on("closeTag", () => void this.#open.pop())
      .on("text", (text) => this.#append(text.includes("&") ? decode(text) : text))
      .on("cdata", (text) => this.#append(text))
      .on("attention", (text) => {
        this.#hasDoctype = true;
        if (!text.includes("<!ENTITY")) return;
        const line = 1 + lineBreaks(document, document.indexOf("<!ENTITY"));
        throw new InputError("XML entities are never expanded: write their text out", { line });
      })
      .on("warn", (error) => {
        if (this.#objected !== undefined) this.#objected = true;
        else if (this.root || !this.#hasDoctype) this.#malformed(error);
      })
      .on("error", (error) => this.#malformed(error));
  }

  #start(name: string, attributes: Attributes | undefined): void {
    this.#objected = undefined;
    const open = this.#open;
    const parent = open.length > 0 ? open[open.length - 1] : undefined;
    const offset = parent ? parent.text.length : 0;
    const tags = this.#tags;
    tags.next(name);
    this.elements++;
    const element = new XmlElement(name, attributes ?? {}, offset, tags.startLine, tags.endLine);
    if (!attributes) element.fail(`malformed XML: bad attributes in <${name}>`);
    if (!parent) {
      if (this.root) element.fail(`malformed XML: <${name}> is a second root element`);
      this.root = element;
    } else if (parent.children === NO_CHILDREN) parent.children = [element];
    else parent.children.push(element);
    element.within("levels of XML elements", open.push(element));
  }

  #append(text: string): void {
    if (this.#open.length === 0) return;
    const element = this.#open[this.#open.length - 1];
    if (element.children === NO_CHILDREN || text.trim() !== "") element.text += text;
  }

  /** The parser counts lines within a chunk, so the fault is found again in the whole text. */
  #malformed({ message }: Error): never {
    const { document } = this;
    const inner = this.#open.at(-1);
    let line = 1 + lineBreaks(document, document.trimEnd().length);
    if (inner && /^unexpected end|^unclosed tag/.test(message)) {
      throw new InputError(`the file ends inside <${inner.name}>: is it cut short?`, { line });
    }
    if (this.root && !inner && /outside of root/.test(message)) {
      const cause = `malformed XML: text after </${this.root.name}>`;
      throw new InputError(cause, { line: this.#tags.lineOfLastText() });
    }
    const parser = new Parser();
    const locate = (error: Error, context: Context): void => {
      if (error.message !== message) return;
      line = context().line + 1;
      parser.stop();
    };
    parser.on("error", locate).on("warn", locate).parse(document);
    const cause = inner && message === "closing tag mismatch"
      ? `expected </${inner.name}>`
      : message;
    throw new InputError(`malformed XML: ${cause}`, { line });
  }
}

/** XML allows space around `=`, which the parser does not. Other faults give `undefined`. */
function spacedAttributes(context: Context): Attributes | undefined {
  let attributes: Attributes | undefined;
  let sound = true;
  new Parser().on("openTag", (_name, read) => void (attributes = read()))
    .on("warn", () => void (sound = false)).on("error", () => {})
    .parse(context().data.replace(/\s+/g, " ").replace(/ ?= ?(?=["'])/g, "="));
  return sound ? attributes : undefined;
}
