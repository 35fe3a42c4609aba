import type { Plain } from "../../../models/widget-data.ts";
import type { compilePattern, PatternCheck } from "./pattern-check.ts";
import { wrongProp } from "./props.ts";

/** The matcher is a download of its own, which only a script with a pattern pays for. */
let compile: typeof compilePattern | "failed" | undefined;

/** The `pattern` of one field. */
export class TextPattern {
  readonly #onLoad: () => void;
  #source: string = "";
  #check: PatternCheck | Error | undefined;

  constructor(onLoad: () => void) {
    this.#onLoad = onLoad;
  }

  get isLoading(): boolean {
    return this.#source !== "" && this.#check === undefined;
  }

  /** Takes the prop of a render, and throws if it cannot be used. */
  receive(pattern: Plain = null): void {
    const source = pattern ?? "";
    if (typeof source !== "string") {
      this.receive();
      throw wrongProp("pattern", source, "a regular expression");
    }
    if (source !== this.#source) {
      this.#source = source;
      this.#check = undefined;
    }
    if (this.isLoading) {
      this.#prepare();
    }
    if (this.#check instanceof Error) {
      throw this.#check;
    }
  }

  /** What is wrong with the text, or "". */
  faultOf(text: string): string {
    return typeof this.#check === "function" ? this.#check(text) : "";
  }

  #prepare(): void {
    if (compile === undefined) {
      void import("./pattern-check.ts")
        .then(
          ({ compilePattern }) => compilePattern,
          () => "failed" as const,
        )
        .then((loaded) => {
          compile = loaded;
          this.#onLoad();
        });
    } else if (compile === "failed") {
      this.#check = new Error("The code that checks a pattern could not be loaded. Reload the page to try again.");
    } else {
      this.#check = compile(this.#source);
    }
  }
}
