/** The part of saxen that is used here. The package has no types of its own. */

export type Context = () => { data: string; line: number };

export function decode(text: string): string;

export class Parser {
  on(
    event: "openTag",
    handler: (
      name: string,
      attributes: () => Record<string, string>,
      decoder: typeof decode,
      selfClosing: boolean,
      context: Context,
    ) => void,
  ): this;
  on(event: "closeTag", handler: () => void): this;
  on(event: "text" | "cdata" | "attention", handler: (text: string) => void): this;
  on(event: "error" | "warn", handler: (error: Error, context: Context) => void): this;
  parse(xml: string): void;
  write(xml: string): this;
  end(): void;
  stop(): void;
}
