// Reads a script, and all that it imports, for what must go with it. Nothing is run.
import type { Host, ScriptText } from "../engine/host.ts";
import { urlOf } from "../io/source/file-source.ts";
import type { LanguageName } from "../script/language-name.ts";
import { ScriptError } from "../script/script-error.ts";
import { circleText, isRelative, pathOfImport } from "../script/script-paths.ts";
import { type Exporter, type Importer, unexportedText, unreadableText } from "../script/typescript/imports/faults.ts";
import { type Path, walk } from "../script/typescript/transform/bindings.ts";
import { EVERYTHING } from "../script/typescript/transform/modules.ts";
import { isPlain, lineOf, loadParserFor, parseScript } from "../script/typescript/transform/parse.ts";
import { transformScript } from "../script/typescript/transform/transform.ts";
import { Constants, textOf } from "./constant-texts.ts";
import type { Gathered, Mention, Spot } from "./gathered.ts";
import { gatherPython } from "./python/gather-python.ts";

const READER: RegExp = /^(read(Csv|Json|Excel|Arrow|Parquet)|addCalendarFromFile)$/;

interface Request extends Spot {
  readonly specifier: string;
}

/** A script that has been read, with the script that each of its specifiers names. */
interface Linked extends Importer {
  readonly source: string;
  readonly declared: ReadonlySet<string>;
  readonly targets: Map<string, string>;
}

/** The function that gets the end of the path, alone or in a list, as its argument at this place. */
function takerOf(path: Path, place: number): string {
  const depth = path.at(-2)?.type === "ArrayExpression" ? -2 : -1;
  const call = path.at(depth - 1);
  if (call?.type !== "CallExpression" || call.arguments[place] !== path.at(depth)) return "";
  const name = call.callee.type === "MemberExpression" ? call.callee.property : call.callee;
  return name.type === "Identifier" ? name.name : "";
}

class Gatherer {
  readonly scripts: ScriptText[] = [];
  readonly mentions: Mention[] = [];
  readonly secrets: Set<string> = new Set();
  /** What `import()` asks for. It waits until the imports above it are all followed, or it could hide a circle of them. */
  readonly later: Request[] = [];
  readonly computed: Spot[] = [];
  hasTypes: boolean = false;
  readonly #linked: Map<string | undefined, Linked> = new Map();

  constructor(private readonly readScript: Host["readScript"]) {}

  /** `trail` has the scripts that wait for this one, and then itself. */
  async take(source: string, file: string | undefined, trail: readonly string[]): Promise<void> {
    await loadParserFor(source);
    this.hasTypes ||= !isPlain(source);
    const { links, names } = placed(file, () => transformScript(source));
    const { program } = parseScript(source);
    const constants = new Constants(program);
    walk(program, (node, path) => {
      const isRead = READER.test(takerOf(path, 0));
      const value = isRead ? constants.resolve(node, path) : node;
      const [name, line, parent] = [textOf(value), lineOf(node), path.at(-2)];
      const start = isRead ? constants.startOf(value, path) : undefined;
      if (start !== undefined && urlOf(`${start}x`) === null) this.computed.push({ file, line });
      if (name === undefined) return;
      if (parent?.type === "ImportExpression")
        this.later.push(...(isRelative(name) ? [{ specifier: name, file, line }] : []));
      else if (takerOf(path, 0) === "secret") this.secrets.add(name);
      else if (!(parent && "source" in parent) && takerOf(path, 1) !== "download" && urlOf(name) === null)
        this.mentions.push({ name, isRead, file, line });
    });
    const targets = new Map<string, string>();
    for (const { specifier, line } of links.imports)
      targets.set(specifier, await this.follow({ specifier, file, line }, trail));
    this.#linked.set(file, { source, links, names, targets, declared: constants.declared });
  }

  /** Resolves with the script's name. */
  async follow({ specifier, file, line }: Request, trail: readonly string[]): Promise<string> {
    const script = await this.readScript(pathOfImport(specifier, file)).catch((cause: Error) => {
      throw new ScriptError(unreadableText(specifier, cause), line, { cause, file });
    });
    const { name, source } = script;
    if (trail.includes(name))
      throw new ScriptError(circleText([...trail.slice(trail.indexOf(name)), name]), line, { file });
    if (this.scripts.some((known) => known.name === name)) return name;
    this.scripts.push(script);
    await this.take(source, name, [...trail, name]);
    return name;
  }

  /** Call it once all is taken. */
  findUnexported(): ScriptError | undefined {
    for (const [file, importer] of this.#linked) {
      for (const { specifier, names } of importer.links.imports) {
        const exporter = this.#exporterNamed(importer.targets.get(specifier));
        for (const name of names) {
          if (name.imported === EVERYTHING || exporter.exported.includes(name.imported)) continue;
          const reason = unexportedText(name, importer, exporter);
          if (reason !== undefined) return new ScriptError(reason, name.line, { file });
        }
      }
    }
    return undefined;
  }

  #exporterNamed(file: string | undefined): Exporter {
    const own = this.#linked.get(file) as Linked;
    const reached = new Set([own]);
    // A set's iterator also visits what is added on the way.
    for (const { links, targets } of reached) {
      for (const { specifier, exportsAll } of links.imports)
        if (exportsAll) reached.add(this.#linked.get(targets.get(specifier)) as Linked);
    }
    const exported = [...reached].flatMap((each) =>
      [...each.links.exports.keys()].filter((name) => each === own || name !== "default"),
    );
    const sources = Array.from(reached, ({ source }) => source);
    return { file, exported, sources, declares: (name) => own.declared.has(name) };
  }
}

function placed<Result>(file: string | undefined, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof ScriptError ? new ScriptError(error.reason, error.line, { file }) : error;
  }
}

/** `others` are the paths of scripts whose imports are computed. It rejects with a `ScriptError` if a script cannot be read. */
export async function gather(
  source: string,
  readScript: Host["readScript"],
  others: Iterable<string> = [],
  language: LanguageName = "typescript",
): Promise<Gathered> {
  if (language === "python") return gatherPython(source, readScript, others);
  const gatherer = new Gatherer(readScript);
  await gatherer.take(source, undefined, []);
  for (const specifier of others) gatherer.later.push({ specifier, file: undefined, line: undefined });
  // An array's iterator also visits what is added on the way.
  for (const request of gatherer.later) await gatherer.follow(request, []);
  const { scripts, mentions, computed, secrets, hasTypes } = gatherer;
  return {
    source,
    language,
    scripts,
    mentions,
    computed,
    unexported: gatherer.findUnexported(),
    secrets: [...secrets],
    hasTypes,
  };
}
