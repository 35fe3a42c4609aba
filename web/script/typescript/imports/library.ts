// The scripts that a runtime has imported. Each has variables of its own, and runs once. All that a script imports is
// read and compiled before any of it runs, so a missing script, a syntax error or a circle leaves nothing half done.
import type { Engine } from "../../../engine/engine.ts";
import type { CallSite } from "../../../engine/errors/call-site.ts";
import type { ScriptText } from "../../../engine/host.ts";
import { loadPartsNamedIn } from "../../../engine/lazy-part.ts";
import { QueryScope } from "../../../engine/scopes/query-scope.ts";
import { ScriptError } from "../../script-error.ts";
import { FIRST_IMPORT, isImported, scriptFramesOf } from "../../script-frames.ts";
import { circleText, pathOfImport } from "../../script-paths.ts";
import { TopLevelScope } from "../top-level-scope.ts";
import type { ScriptImport } from "../transform/modules.ts";
import { loadParserFor } from "../transform/parse.ts";
import type { Place, Unit } from "../unit.ts";
import { Exports } from "./exports.ts";
import { unreadableText } from "./faults.ts";

export interface Compiler {
  readonly api: Record<string, unknown>;
  compile(source: string, place: Place): Unit;
  explain(error: unknown): ScriptError;
}

interface Module {
  readonly name: string;
  readonly unit: Unit;
  readonly exports: Exports;
  /** For each of its imports, once all below it are read. */
  needs?: readonly Module[];
  /** What it has asked for with `import()` before its last line. */
  readonly awaited: Set<Module>;
  running?: Promise<void>;
  isDone?: boolean;
}

type Request = Pick<ScriptImport, "specifier" | "line">;

function circleError(circle: readonly Module[], { run, file }: Place, line: number): ScriptError {
  return new ScriptError(circleText(circle.map(({ name }) => name)), line, { run, file });
}

/** The way by which one module waits for another, if it does. */
function wayBetween(from: Module, to: Module, seen: Set<Module> = new Set()): Module[] | undefined {
  if (from === to) return [to];
  if (from.isDone || seen.has(from)) return undefined;
  seen.add(from);
  for (const next of [...(from.needs ?? []), ...from.awaited]) {
    const rest = wayBetween(next, to, seen);
    if (rest !== undefined) return [from, ...rest];
  }
  return undefined;
}

export class Imports {
  readonly #byName: Map<string, Module> = new Map();
  readonly #byPath: Map<string, Module> = new Map();
  readonly #places: Place[] = [];
  readonly #scopes: WeakMap<CallSite, QueryScope> = new WeakMap();

  constructor(
    private readonly engine: Engine,
    private readonly compiler: Compiler,
  ) {
    engine.scopeAt = (site): QueryScope => this.#scopeAt(site);
  }

  placeOf(run: number | undefined): Place | undefined {
    return this.#places[(run ?? 0) - FIRST_IMPORT];
  }

  /** Runs what the text of a run imports, and gives it the values. */
  async link(unit: Unit): Promise<void> {
    const { imports } = unit.links;
    const needs: Module[] = [];
    for (const request of imports) needs.push(await this.#marking(unit, request, this.#load(request, unit, [])));
    for (const [at, request] of imports.entries()) {
      await this.#marking(unit, request, this.#fulfil(unit, request, needs[at] as Module));
    }
  }

  /** For `import()`. */
  async namespaceOf(request: Request, place: Place): Promise<object> {
    const module = await this.#marking(place, request, this.#load(request, place, []));
    const importer = this.#byName.get(place.file ?? "");
    if (importer?.running !== undefined && !importer.isDone) {
      const way = wayBetween(module, importer);
      if (way !== undefined) throw circleError([importer, ...way], place, request.line);
      importer.awaited.add(module);
    }
    await this.#marking(place, request, this.#run(module));
    return module.exports.namespace;
  }

  /** An editor that shows the importer marks the line of the import. */
  #marking<Value>({ run, file }: Place, { line }: Request, work: Promise<Value>): Promise<Value> {
    return work.catch((thrown: unknown) => {
      const error = this.compiler.explain(thrown);
      throw run === undefined || file !== undefined ? error : ScriptError.reachedFrom(error, { run, line });
    });
  }

  async #load({ specifier, line }: Request, importer: Place, trail: readonly Module[]): Promise<Module> {
    const path = pathOfImport(specifier, importer.file);
    const module =
      this.#byPath.get(path) ?? (await this.#compile(await this.#read(path, { specifier, line }, importer)));
    this.#byPath.set(path, module);
    if (trail.includes(module)) throw circleError([...trail.slice(trail.indexOf(module)), module], importer, line);
    if (module.needs !== undefined) return module;
    const needs: Module[] = [];
    for (const request of module.unit.links.imports)
      needs.push(await this.#load(request, module.unit, [...trail, module]));
    module.needs = needs;
    return module;
  }

  #read(path: string, { specifier, line }: Request, { run, file }: Place): Promise<ScriptText> {
    return this.engine.host.readScript(path).catch((cause: Error) => {
      const reason = unreadableText(specifier, cause);
      throw new ScriptError(reason, run === undefined ? undefined : line, { cause, run, file });
    });
  }

  async #compile({ name, source }: ScriptText): Promise<Module> {
    await Promise.all([loadParserFor(source), loadPartsNamedIn(source)]);
    const known = this.#byName.get(name);
    if (known !== undefined) return known;
    const place = { run: FIRST_IMPORT + this.#places.length, file: name, scope: new TopLevelScope(this.compiler.api) };
    this.#places.push(place);
    const unit = this.compiler.compile(source, place);
    const module = { name, unit, exports: new Exports(unit, source), awaited: new Set<Module>() };
    this.#byName.set(name, module);
    this.engine.importedVariables.push(place.scope.variables);
    return module;
  }

  async #fulfil(importer: Unit, { names }: ScriptImport, module: Module): Promise<void> {
    await this.#run(module);
    for (const name of names) module.exports.giveTo(importer, name);
  }

  #run(module: Module): Promise<void> {
    const { unit, exports, needs = [] } = module;
    const run = async (): Promise<void> => {
      for (const [at, request] of unit.links.imports.entries()) {
        await this.#fulfil(unit, request, needs[at] as Module);
        if (request.exportsAll) exports.passOn((needs[at] as Module).exports);
      }
      this.engine.checkOpen();
      await unit.start();
      module.isDone = true;
    };
    module.running ??= Promise.resolve().then(run);
    return module.running;
  }

  /** A formula sees the variables of the script that makes the call, and then those of the scripts that called that. */
  #scopeAt(site: CallSite): QueryScope {
    const known = this.#scopes.get(site);
    if (known !== undefined) return known;
    const frames = scriptFramesOf(site);
    const end = frames.findIndex((frame) => !isImported(frame));
    const runs = new Set(frames.slice(0, end < 0 ? undefined : end).map(({ run }) => run));
    const scope = [...runs].reduceRight(
      (outer: QueryScope, run) => new QueryScope(this.placeOf(run)?.scope.variables ?? new Map(), "", outer),
      this.engine.root.context.scope,
    );
    this.#scopes.set(site, scope);
    return scope;
  }
}
