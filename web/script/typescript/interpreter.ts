import { warnIfDropped } from "../../api/figure/figure-registry.ts";
import type { Engine } from "../../engine/engine.ts";
import { callSiteOf } from "../../engine/errors/call-site.ts";
import { nearestName } from "../../engine/errors/nearest-name.ts";
import { explainOverflow } from "../../engine/errors/stack-overflow.ts";
import { formatValue } from "../format-value.ts";
import type { Language, ScriptFunction } from "../language.ts";
import { ScriptError } from "../script-error.ts";
import { isImported, type ScriptFrame, scriptFramesOf, sourceUrlComment } from "../script-frames.ts";
import { isRelative, PACKAGE } from "../script-paths.ts";
import { type PortableFunction, toPortable } from "../thread/portable-function.ts";
import { tracedErrorIn } from "../traced-error.ts";
import { AmbientFrame } from "./ambient-frame.ts";
import type { Imports } from "./imports/library.ts";
import { withMethodAdvice } from "./method-advice.ts";
import { Resources } from "./resources.ts";
import { ScriptTexts } from "./script-texts.ts";
import { TopLevelScope } from "./top-level-scope.ts";
import type { CallString } from "./transform/call-strings.ts";
import { SCOPE, SUPPORT, withoutRewrites } from "./transform/edits.ts";
import { EVERYTHING } from "./transform/modules.ts";
import { loadParserFor } from "./transform/parse.ts";
import { type TransformedScript, transformScript } from "./transform/transform.ts";
import type { Place, Unit } from "./unit.ts";

type Import = (specifier: unknown, options?: unknown) => Promise<unknown>;

/** What transformed code calls. */
interface Support {
  dropped(value: unknown): unknown;
  frame(): AmbientFrame;
  importing(line: number, natively: Import): Import;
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
  #engine: Engine | undefined;
  #imports: Imports | undefined;
  #runs: number = 0;
  #lastThrow: { value: unknown; at: ScriptFrame | undefined } | undefined;

  get variables(): ReadonlyMap<string, unknown> {
    return this.#scope.variables;
  }

  assign(name: string, value: unknown): void {
    this.#scope.assign(name, value);
  }

  remove(name: string): void {
    this.#scope.remove(name);
  }

  countRun(): number {
    return ++this.#runs;
  }

  provide(engine: Engine, globals: object): void {
    this.#engine = engine;
    Object.defineProperties(this.#scope.api, Object.getOwnPropertyDescriptors(globals));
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
    const { scope = this.#scope, file } = this.#imports?.placeOf(origin?.run) ?? {};
    return { portable: { ...toPortable(body, origin?.line ?? 1, scope), file }, origin };
  }

  revive({ expression, line, names, aliases, file }: PortableFunction): ScriptFunction {
    const padding = "\n".repeat(line - 1);
    const run = ++this.#runs;
    const compiled = this.#compile(
      `${padding}(function (${SCOPE}, ${SUPPORT}) { "use strict"; return ${expression}; })`,
      run,
    );
    const { api, object } = this.#scope;
    this.#scope.prepare(names, []);
    const revived = compiled(object, this.#supportFor({ run, file, scope: this.#scope })) as ScriptFunction;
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
      const traced = tracedErrorIn(error);
      const inner = scriptFramesOf(traced);
      const calls = inner.length > 0 ? [] : scriptFramesOf(callSiteOf(error));
      const frames = [...inner, ...calls, ...scriptFramesOf(error)];
      const place = frames[0] ?? thrownAt;
      const reason = this.#reasonOf(error, this.#imports?.placeOf(place?.run)?.scope ?? this.#scope);
      const line = calls[0] === undefined ? place?.line : this.#texts.lineOfFormula(calls[0], reason);
      const file = this.#imports?.placeOf(place?.run)?.file;
      const caller = frames.find((frame) => !isImported(frame));
      const note =
        file === undefined
          ? earlierRunNote(frames)
          : caller && `\nIt was reached from line ${caller.line} of the main script.`;
      return new ScriptError(reason + (note ?? "") + (traced?.traceback ?? ""), line, {
        cause: error,
        run: place?.run,
        file,
        caller,
      });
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
      const keep = (value: unknown): void => {
        result = value;
      };
      const unit = this.#unitOf(source, { run, scope: this.#scope }, show === null ? undefined : keep);
      if (unit.links.imports.length > 0) await (await this.#loadImports()).link(unit);
      await unit.start();
      show?.(await result);
    } catch (error) {
      throw this.explain(error);
    }
  }

  #unitOf(source: string, place: Place, keep?: (value: unknown) => void): Unit {
    const { run, file, scope } = place;
    if (typeof source !== "string") {
      throw new TypeError(`A script is a string, not ${formatValue(source)}.`);
    }
    try {
      const script = transformScript(source, file !== undefined ? "import" : keep ? "piece" : "script");
      const compiled = this.#compile(script.code, run, script.strings);
      bindApiNames(script, scope);
      scope.prepare(script.names, script.hoisted);
      const start = async (): Promise<unknown> => compiled(scope.object, this.#supportFor(place, keep));
      return { ...place, links: script.links, names: script.names, start };
    } catch (error) {
      const { reason, line, cause } = this.explain(error);
      throw new ScriptError(reason, run === undefined ? undefined : line, { cause, run, file });
    }
  }

  async #loadImports(): Promise<Imports> {
    const { Imports } = await import("./imports/library.ts");
    this.#imports ??= new Imports(this.#engine as Engine, {
      api: this.#scope.api,
      compile: (source, place) => this.#unitOf(source, place),
      explain: (error) => this.explain(error),
    });
    return this.#imports;
  }

  /** Code without a run has no name in stacks, so no error takes a line from it. */
  #compile(code: string, run: number | undefined, strings?: readonly CallString[]): Compiled {
    if (run === undefined) {
      return evaluateGlobally(code) as Compiled;
    }
    this.#texts.add(run, code, strings);
    return evaluateGlobally(`${code}\n${sourceUrlComment(run)}`) as Compiled;
  }

  #supportFor(place: Place, result: (value: unknown) => void = () => {}): Support {
    const { run, scope } = place;
    return {
      dropped: (value) => {
        warnIfDropped(scope.variables, value);
        return value;
      },
      frame: () => new AmbientFrame(this.#engine as Engine),
      importing: (line, natively) => async (specifier, options) => {
        if (isRelative(specifier)) return (await this.#loadImports()).namespaceOf({ specifier, line }, place);
        return specifier === PACKAGE ? scope.api : natively(specifier, options);
      },
      peek: (name) => scope.peek(name),
      resources: () => new Resources(),
      result,
      thrown: (value, line) => {
        this.#lastThrow = { value, at: run === undefined ? undefined : { run, line } };
        return value;
      },
    };
  }

  #reasonOf(error: unknown, scope: TopLevelScope): string {
    if (!(error instanceof Error)) {
      return formatValue(error);
    }
    const message = withoutRewrites(String(explainOverflow(error).message || error.name));
    return error instanceof TypeError ? withMethodAdvice(message, (name) => scope.peek(name)) : message;
  }
}

function bindApiNames({ links, names }: TransformedScript, scope: TopLevelScope): void {
  const { api } = scope;
  for (const { imported, local, line } of links.apiNames) {
    if (imported === EVERYTHING || (imported in api && imported !== local)) {
      scope.assign(local, imported === EVERYTHING ? api : api[imported]);
    } else if (!(imported in api) && names.has(local)) {
      const nearest = nearestName(imported, Object.keys(api));
      const advice = nearest === undefined ? "" : ` Did you mean ${nearest}?`;
      throw new ScriptError(`"tickpad" has no export named ${imported}.${advice}`, line);
    }
  }
}

/** Warns that the line is not one of the script that made the call. */
function earlierRunNote(frames: readonly ScriptFrame[]): string {
  const [innermost] = frames;
  const caller = innermost && frames.find((frame) => frame.run > innermost.run && !isImported(frame));
  return caller ? `\nThat line is in an earlier run, and was reached from line ${caller.line}.` : "";
}
