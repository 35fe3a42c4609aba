import { warnIfDropped } from "../../api/figure/figure.ts";
import { callSiteOf } from "../../engine/errors/call-site.ts";
import { nearestName } from "../../engine/errors/nearest-name.ts";
import { explainOverflow } from "../../engine/errors/stack-overflow.ts";
import { formatValue } from "../format-value.ts";
import type { Language, ScriptFunction } from "../language.ts";
import { ScriptError } from "../script-error.ts";
import { type ScriptFrame, scriptFramesOf, sourceUrlComment } from "../script-frames.ts";
import { type PortableFunction, toPortable } from "../thread/portable-function.ts";
import { AmbientFrame, type AmbientHolder } from "./ambient-frame.ts";
import { withMethodAdvice } from "./method-advice.ts";
import { Resources } from "./resources.ts";
import { ScriptTexts } from "./script-texts.ts";
import { TopLevelScope } from "./top-level-scope.ts";
import type { CallString } from "./transform/call-strings.ts";
import { SCOPE, SUPPORT, withoutRewrites } from "./transform/edits.ts";
import { loadParserFor } from "./transform/parse.ts";
import { type TransformedScript, transformScript } from "./transform/transform.ts";

/** What transformed code calls. */
interface Support {
  readonly api: object;
  dropped(value: unknown): unknown;
  frame(): AmbientFrame;
  importApi(): Promise<object>;
  peek(name: string): unknown;
  resources(): Resources;
  result(value: unknown): void;
  thrown(value: unknown, line: number): unknown;
}

type Compiled = (scope: object, support: Support) => unknown;

// biome-ignore lint/security/noGlobalEval: running the user's code is the job. Unlike Function, eval adds no lines.
const evaluateGlobally: (code: string) => unknown = globalThis.eval;

/** Runs TypeScript in one top-level scope, and traces errors back to their lines. */
export class Interpreter implements Language {
  readonly #scope: TopLevelScope = new TopLevelScope();
  readonly #texts: ScriptTexts = new ScriptTexts();
  #holder: AmbientHolder | undefined;
  #runs: number = 0;
  #lastThrow: { value: unknown; at: ScriptFrame | undefined } | undefined;

  get variables(): ReadonlyMap<string, unknown> {
    return this.#scope.variables;
  }

  provide(holder: AmbientHolder, globals: object): void {
    this.#holder = holder;
    Object.assign(this.#scope.api, globals);
  }

  prepare(source: string): Promise<unknown> | undefined {
    return loadParserFor(source);
  }

  run(source: string): Promise<void> {
    return this.#run(source, true, null);
  }

  evaluate(source: string, firstLine: number | null, show: (value: unknown) => void): Promise<void> {
    return this.#run("\n".repeat((firstLine ?? 1) - 1) + source, firstLine !== null, show);
  }

  pack(body: ScriptFunction, near: ScriptFrame | undefined): { portable: PortableFunction; origin?: ScriptFrame } {
    const origin = this.#texts.find(Function.prototype.toString.call(body), near);
    return { portable: toPortable(body, origin?.line ?? 1, this.#scope), origin };
  }

  revive({ expression, line, names, aliases }: PortableFunction): ScriptFunction {
    const padding = "\n".repeat(line - 1);
    const run = ++this.#runs;
    const compiled = this.#compile(
      `${padding}(function (${SCOPE}, ${SUPPORT}) { "use strict"; return ${expression}; })`,
      run,
    );
    const { api, object } = this.#scope;
    this.#scope.prepare(names, []);
    const revived = compiled(object, this.#supportFor(run)) as ScriptFunction;
    for (const [name, alias] of aliases) {
      this.#scope.assign(name, typeof alias === "string" ? { api, self: revived }[alias] : api[alias.member]);
    }
    return revived;
  }

  explain(error: unknown): ScriptError {
    if (error instanceof ScriptError) {
      return error;
    }
    const thrownAt = Object.is(this.#lastThrow?.value, error) ? this.#lastThrow?.at : undefined;
    try {
      const calls = scriptFramesOf(callSiteOf(error));
      const frames = [...calls, ...scriptFramesOf(error)];
      const place = frames[0] ?? thrownAt;
      const reason = this.#reasonOf(error);
      const line = calls[0] === undefined ? place?.line : this.#texts.lineOfFormula(calls[0], reason);
      return new ScriptError(reason + callerNote(frames), line, { cause: error, run: place?.run });
    } catch {
      // Describing a value runs its getters and its toString, and this is called from cycles and timers.
      return new ScriptError("A value was thrown that cannot be shown.", thrownAt?.line, {
        cause: error,
        run: thrownAt?.run,
      });
    }
  }

  async #run(source: string, hasLines: boolean, show: ((value: unknown) => void) | null): Promise<void> {
    this.#runs += 1;
    const run = hasLines ? this.#runs : undefined;
    let result: unknown;
    try {
      const compiled = this.#prepare(source, run, show !== null);
      const keep = (value: unknown): void => {
        result = value;
      };
      await compiled(this.#scope.object, this.#supportFor(run, keep));
      show?.(await result);
    } catch (error) {
      throw this.explain(error);
    }
  }

  #prepare(source: string, run: number | undefined, keepsResult: boolean): Compiled {
    if (typeof source !== "string") {
      throw new TypeError(`A script is a string, not ${formatValue(source)}.`);
    }
    try {
      const script = transformScript(source, keepsResult);
      const compiled = this.#compile(script.code, run, script.strings);
      this.#bindImports(script);
      this.#scope.prepare(script.names, script.hoisted);
      return compiled;
    } catch (error) {
      const { reason, line, cause } = this.explain(error);
      throw new ScriptError(reason, run === undefined ? undefined : line, { cause, run });
    }
  }

  /** Code without a run has no name in stacks, so no error takes a line from it. */
  #compile(code: string, run: number | undefined, strings?: readonly CallString[]): Compiled {
    if (run === undefined) {
      return evaluateGlobally(code) as Compiled;
    }
    this.#texts.add(run, code, strings);
    return evaluateGlobally(`${code}\n${sourceUrlComment(run)}`) as Compiled;
  }

  #supportFor(run: number | undefined, result: (value: unknown) => void = () => {}): Support {
    return {
      api: this.#scope.api,
      dropped: (value) => {
        warnIfDropped(this.variables, value);
        return value;
      },
      frame: () => new AmbientFrame(this.#holder as AmbientHolder),
      importApi: async () => this.#scope.api,
      peek: (name) => this.#scope.peek(name),
      resources: () => new Resources(),
      result,
      thrown: (value, line) => {
        this.#lastThrow = { value, at: run === undefined ? undefined : { run, line } };
        return value;
      },
    };
  }

  #reasonOf(error: unknown): string {
    if (!(error instanceof Error)) {
      return formatValue(error);
    }
    const message = withoutRewrites(String(explainOverflow(error).message || error.name));
    return error instanceof TypeError ? withMethodAdvice(message, (name) => this.#scope.peek(name)) : message;
  }

  #bindImports({ imports, names }: TransformedScript): void {
    const { api } = this.#scope;
    for (const { imported, local, line } of imports) {
      if (imported in api && imported !== local) {
        this.#scope.assign(local, api[imported]);
      } else if (!(imported in api) && names.has(local)) {
        const nearest = nearestName(imported, Object.keys(api));
        const advice = nearest === undefined ? "" : ` Did you mean ${nearest}?`;
        throw new ScriptError(`"tickpad" has no export named ${imported}.${advice}`, line);
      }
    }
  }
}

/** Warns that the line is not one of the script that made the call. */
function callerNote(frames: readonly ScriptFrame[]): string {
  const [innermost] = frames;
  const caller = innermost && frames.find(({ run }) => run > innermost.run);
  return caller ? `\nThat line is in an earlier run, and was reached from line ${caller.line}.` : "";
}
