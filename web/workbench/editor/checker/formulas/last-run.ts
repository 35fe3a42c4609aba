// What the last run tells of the script as it is now. A live table's columns count only if the script would still make
// that table the same way.

import { findType, OBJECT } from "../../../../engine/types/data-type.ts";
import { LIMITS } from "../../../../models/limits.ts";
import { type Node, parseScript, ts } from "../compiler.ts";
import type { RuntimeOutline } from "../protocol.ts";
import { functionAround } from "../script-variables.ts";
import { wordsIn } from "./fault.ts";
import { ADDS_NAMES } from "./script-names.ts";
import type { Shape } from "./shape.ts";
import { isDeclared, writesIn } from "./writes.ts";

interface Statement {
  readonly text: string;
  readonly words: readonly string[];
  /** The names that it may give a value, then or later, once for each place. */
  readonly writes: readonly string[];
  /** Those of them that get it while the statement runs, and only once. */
  readonly defines: readonly string[];
  readonly isHoisted: boolean;
}

function statementOf(node: Node): Statement {
  const text = node.getText();
  const isOuter = (name: Node): boolean => name.parent === node || functionAround(name) === undefined;
  const writes = writesIn(node).filter((name) => isOuter(name) || !isDeclared(name));
  const runsOnce = ts.isVariableStatement(node) || ts.isExpressionStatement(node);
  return {
    text,
    words: wordsIn(text),
    writes: writes.map((name) => name.getText()),
    defines: writes.filter((name) => runsOnce && isOuter(name)).map((name) => name.getText()),
    isHoisted: ts.isFunctionDeclaration(node) || ts.isImportDeclaration(node),
  };
}

function statementsOf(source: string): Statement[] {
  return (parseScript(source).statements ?? []).map(statementOf);
}

/** The text of a variable's only definition, and of all that comes before and is linked to it by other variables. */
function originOf(name: string, statements: readonly Statement[]): string | undefined {
  const written = statements.flatMap(({ writes }) => writes);
  const index = statements.findIndex(({ defines }) => defines.includes(name));
  if (index < 0 || written.indexOf(name) !== written.lastIndexOf(name)) return undefined;
  const variables = new Set(written);
  const earlier = statements.filter(({ isHoisted }, other) => other <= index || isHoisted);
  // A set's iterator also visits what is added on the way.
  const linked = new Set([name]);
  const origin = new Set<Statement>();
  for (const variable of linked) {
    for (const statement of earlier.filter((other) => !origin.has(other) && other.words.includes(variable))) {
      origin.add(statement);
      for (const word of statement.words) if (variables.has(word)) linked.add(word);
    }
  }
  return JSON.stringify(
    earlier.filter((each) => origin.has(each) || ADDS_NAMES.test(each.text)).map(({ text }) => text),
  );
}

export class LastRun {
  readonly #outline: RuntimeOutline;
  readonly #now: readonly Statement[];
  readonly #ran: readonly Statement[];
  readonly #replaced: ReadonlySet<string>;
  readonly #shapes: Map<string, Shape | undefined> = new Map();

  constructor(source: string, outline: RuntimeOutline) {
    const [script = [], ...later] = outline.texts.map(statementsOf);
    this.#outline = outline;
    this.#now = outline.texts.length === 0 ? [] : statementsOf(source);
    this.#ran = [script, ...later].flat();
    const present = new Set(this.#now.map(({ text }) => text));
    this.#replaced = new Set(later.flat().flatMap(({ text, writes }) => (present.has(text) ? [] : writes)));
  }

  /** Whether code that is not in the script, such as a line at the prompt, has assigned the variable. */
  hasReplaced(name: string): boolean {
    return this.#replaced.has(name);
  }

  shapeOf(name: string): Shape | undefined {
    if (!this.#shapes.has(name)) this.#shapes.set(name, this.#findShape(name));
    return this.#shapes.get(name);
  }

  #findShape(name: string): Shape | undefined {
    const columns = this.#outline.variables.find((variable) => variable.name === name)?.columns;
    if (!columns || columns.length >= LIMITS.columns) return undefined;
    const origin = originOf(name, this.#now);
    if (origin === undefined || origin !== originOf(name, this.#ran)) return undefined;
    // An array and a vector have the same public name, and so have an Object and a table.
    const isAmbiguous = (type: string): boolean => type.endsWith("[]") || type === OBJECT.name;
    return new Map(columns.map(({ name, type }) => [name, isAmbiguous(type) ? null : (findType(type) ?? null)]));
  }
}
