// The library ships only the declarations that its exports lead to. The rest describe the engine, and name types that
// a user's program may not have. This reads tsc's own layout, where only a top-level statement starts at a margin.

import { posix } from "node:path";
import type { Plugin } from "vite";
import { type ReadDeclarations, withDeclarations } from "./declarations.ts";

const ENTRY: string = "/web/script/index.d.ts";
const ELEMENTS: string = "/web/embed/elements.d.ts";

const STATEMENT: RegExp = /^(?:\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)?[a-z].*\n(?:[^a-z/\n].*\n)*/gm;
const COMMENT: RegExp = /\/\*.*?\*\/\n?/gs;
const DECLARED: RegExp = /^(?:export |declare |abstract )*(?:class|interface|type|const|function|enum) (\w+)/;
const LINK: RegExp = /^((?:import|export)(?: type)?) \{(.+)\}( from "(.*)")?;/;
const INLINE_LINK: RegExp = /import\("(\.[^"]*)"\)\.(\w+)/g;
/** Types and constants start with a capital. A function is only ever named after `typeof`. */
const MENTION: RegExp = /\b[A-Z]\w*|(?<=typeof )\w+/g;
const OPAQUE_CONTENT: RegExp = /(?<=extends Opaque<"\w+", ).+(?=> \{)/g;

interface Place {
  readonly path: string;
  readonly name: string;
}

/** The declaration, import or re-export of one name. */
interface Statement {
  readonly name: string;
  readonly text: string;
  readonly needs: readonly Place[];
}

function statementsOf(path: string, source: string): Statement[] {
  const placeOf = (specifier: string, name: string): Place => ({
    path: posix.join(posix.dirname(path), specifier.replace(/\.[jt]s$/, ".d.ts")),
    name,
  });
  return (source.replace(OPAQUE_CONTENT, "unknown").match(STATEMENT) ?? []).flatMap((text): Statement[] => {
    const code = text.replace(COMMENT, "");
    const [, keyword, list, from = "", specifier = ""] = LINK.exec(code) ?? [];
    if (list !== undefined) {
      return list.split(",").map((item) => {
        const [original = "", name = original] = item.replace("type ", "").trim().split(" as ");
        return {
          name,
          text: `${keyword} { ${item.trim()} }${from};\n`,
          needs: specifier.startsWith(".") ? [placeOf(specifier, original)] : [],
        };
      });
    }
    const name = code.startsWith("declare global") ? "global" : DECLARED.exec(code)?.[1];
    const near = (code.match(MENTION) ?? []).map((mention) => ({ path, name: mention }));
    const far = Array.from(code.matchAll(INLINE_LINK), ([, target = "", member = ""]) => placeOf(target, member));
    return name === undefined ? [] : [{ name, text, needs: [...near, ...far] }];
  });
}

/** The text of each file, by path, with only the statements that the entry's exports lead to. */
async function reachableFiles(read: ReadDeclarations): Promise<[string, string][]> {
  const files = new Map<string, Statement[]>();
  for (const path of [ENTRY, ELEMENTS]) files.set(path, statementsOf(path, await read(path)));
  const kept = new Set([...files.values()].flat());
  // A set's iterator also visits what is added on the way.
  for (const { needs } of kept) {
    for (const { path, name } of needs) {
      const statements = files.get(path) ?? statementsOf(path, await read(path));
      files.set(path, statements);
      for (const statement of statements) if (statement.name === name) kept.add(statement);
    }
  }
  return Array.from(files, ([path, statements]) => {
    const texts = statements.filter((statement) => kept.has(statement)).map(({ text }) => text);
    return [path, `${texts.join("")}export {};\n`];
  });
}

export function libraryDeclarations(): Plugin {
  return {
    name: "tickpad:library-declarations",
    async generateBundle(): Promise<void> {
      for (const [path, text] of await withDeclarations(reachableFiles)) {
        // Contexts are disposable, whichever version of the language the user's program has chosen.
        const start = path === ENTRY ? '/// <reference lib="esnext.disposable" />\n' : "";
        this.emitFile({ type: "asset", fileName: `types${path}`, source: start + text });
      }
    },
  };
}
