// Reads a Python script, and the modules beside it that it imports, for what must go with it. Nothing is run.
import type { Host, ScriptText } from "../../engine/host.ts";
import { urlOf } from "../../io/source/file-source.ts";
import { MissingScript } from "../../script/script-paths.ts";
import type { Gathered, Mention, Spot } from "../gathered.ts";
import { modulesIn } from "./imports.ts";
import { constantsIn, type Use, usesIn } from "./texts.ts";
import { statementsOf } from "./tokens.ts";

/** A wheel or a list of requirements, which may stand inside a command. */
const PIP_FILE: RegExp = /[^\s"']+\.whl\b|(?<= (-r|--requirement) )\S+/g;

/** Every file that importing a module may run. Python itself, or a package, has those that are not there. */
function pathsOf(steps: readonly string[]): string[] {
  if (["tickpad", "deephaven"].includes(steps[0] ?? "")) return [];
  return steps
    .map((_step, at) => steps.slice(0, at + 1).join("/"))
    .flatMap((path) => [`${path}/__init__.py`, `${path}.py`]);
}

function mentionsAmong(uses: readonly (Use & Spot)[]): Mention[] {
  // What the script writes is an earlier run's result, which is neither needed nor meant for others.
  const written = new Set(uses.filter(({ role }) => role === "written").map(({ text }) => text));
  const read = new Set(uses.filter(({ role }) => role === "read").map(({ text }) => text));
  return uses
    .filter(({ text, isWhole, role }) => isWhole && role !== "secret" && (read.has(text) || !written.has(text)))
    .flatMap(({ text, role, file, line }) =>
      [...new Set([text, ...(text.match(PIP_FILE) ?? [])])].map((name) => ({
        name,
        isRead: role === "read" && name === text && !written.has(text),
        file,
        line,
      })),
    )
    .filter(({ name }) => urlOf(name) === null);
}

/** `others` are the paths of modules whose imports are computed. */
export async function gatherPython(
  source: string,
  readScript: Host["readScript"],
  others: Iterable<string>,
): Promise<Gathered> {
  const paths = new Set(others);
  const scripts: ScriptText[] = [];
  const uses: (Use & Spot)[] = [];
  const take = (text: string, file: string | undefined): void => {
    const statements = statementsOf(text);
    const constants = constantsIn(statements);
    for (const statement of statements) {
      for (const path of modulesIn(statement, file).flatMap(pathsOf)) paths.add(path);
      for (const use of usesIn(statement, constants)) uses.push({ ...use, file });
    }
  };
  take(source, undefined);
  // A set's iterator also visits what is added on the way.
  for (const path of paths) {
    const script = await readScript(path).catch((error: unknown) =>
      error instanceof MissingScript ? undefined : Promise.reject(error),
    );
    if (script === undefined || scripts.some(({ name }) => name === script.name)) continue;
    scripts.push(script);
    take(script.source, path);
  }
  const computed = uses.filter(({ text, isWhole, role }) => role === "read" && !isWhole && urlOf(`${text}x`) === null);
  const secrets = uses.filter(({ isWhole, role }) => isWhole && role === "secret").map(({ text }) => text);
  return {
    source,
    language: "python",
    scripts,
    mentions: mentionsAmong(uses),
    computed: computed.map(({ file, line }) => ({ file, line })),
    unexported: undefined,
    secrets: [...new Set(secrets)],
    hasTypes: false,
  };
}
