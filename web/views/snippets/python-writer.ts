// Writes the page's own snippets as Python. They are declarations and chains of calls on literals, and nothing else is known here.
import { type AnyNode, type CallExpression, type ObjectExpression, parse, parseExpressionAt } from "acorn";
import { AGGREGATIONS, csvArguments, MODULES, TAKES_KEYS, TAKES_LIST } from "./python-calls.ts";
import type { Snippet } from "./snippet.ts";

const INDENT: string = "    ";
const CONSTANTS: Readonly<Record<string, string>> = { true: "True", false: "False", null: "None" };

export function snakeCase(name: string): string {
  return /^[A-Z]/.test(name) ? name : name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** "Filter.or" for a call of that, and "" for anything but a call of a name or of a name's member. */
function calleeOf(node: AnyNode | undefined): string {
  if (node?.type !== "CallExpression") return "";
  const { callee } = node;
  if (callee.type === "Identifier") return callee.name;
  const isPlain = callee.type === "MemberExpression" && callee.object.type === "Identifier";
  return isPlain ? `${nameOf(callee.object)}.${nameOf(callee.property)}` : "";
}

function nameOf(node: AnyNode): string {
  return node.type === "Identifier" ? node.name : node.type === "Literal" ? String(node.value) : "";
}

function argumentsOf(node: AnyNode): readonly AnyNode[] {
  return node.type === "CallExpression" ? node.arguments : [];
}

function entriesOf({ properties }: ObjectExpression): [name: string, value: AnyNode][] {
  return properties.flatMap((each) => (each.type === "Property" ? [[nameOf(each.key), each.value]] : []));
}

class PythonWriter {
  readonly #imported: Set<string> = new Set();
  /** In a lambda, the receivers are a summary's nodes, which have only TypeScript's signatures. */
  #isInLambda: boolean = false;
  #hasBrokenChain: boolean = false;

  constructor(private readonly source: string) {}

  get imports(): string[] {
    return Array.from(this.#imported, (name) => `from ${MODULES[name] ?? "tickpad"} import ${name}`).sort();
  }

  statement(node: AnyNode | undefined): string {
    if (node?.type === "ExpressionStatement") return this.#whole(node.expression);
    const [declared] = node?.type === "VariableDeclaration" ? node.declarations : [];
    if (!declared?.init) throw new Error("This cannot be written in Python.");
    return `${nameOf(declared.id)} = ${this.#whole(declared.init)}`;
  }

  /** Only brackets let a chain go on over several lines. */
  #whole(node: AnyNode): string {
    const text = this.#expression(node);
    return this.#hasBrokenChain ? `(\n${INDENT + text.replaceAll("\n", `\n${INDENT}`)}\n)` : text;
  }

  #import(name: string): string {
    this.#imported.add(name);
    return name;
  }

  #expression(node: AnyNode | null): string {
    switch (node?.type) {
      case "Literal":
        return typeof node.value === "string"
          ? JSON.stringify(node.value)
          : (CONSTANTS[`${node.value}`] ?? `${node.value}`);
      case "UnaryExpression":
        return node.operator + this.#expression(node.argument);
      case "Identifier":
        return node.name;
      case "AwaitExpression":
        return this.#expression(node.argument);
      case "ArrayExpression":
        return `[${this.#each(node.elements).join(", ")}]`;
      case "ObjectExpression":
        return `{${entriesOf(node)
          .map(([name, value]) => `${JSON.stringify(name)}: ${this.#expression(value)}`)
          .join(", ")}}`;
      case "ArrowFunctionExpression": {
        this.#isInLambda = true;
        const body = this.#expression(node.body);
        this.#isInLambda = false;
        // Unlike an arrow, a lambda refuses arguments that it does not name.
        return `lambda ${[...node.params.map(nameOf), "*rest"].join(", ")}: ${body}`;
      }
      case "CallExpression":
        return this.#call(node);
      default:
        throw new Error("This cannot be written in Python.");
    }
  }

  #each(nodes: readonly (AnyNode | null)[]): string[] {
    return nodes.map((node) => this.#expression(node));
  }

  #list(nodes: readonly AnyNode[]): string {
    const items = this.#each(nodes).join(", ");
    return nodes.length === 1 ? items : `[${items}]`;
  }

  #call(node: CallExpression): string {
    const { callee } = node;
    const path = calleeOf(node);
    if (path === "Filter.or") return `${this.#import("or_")}(${this.#list(node.arguments)})`;
    // Python's own read_csv takes one file.
    if (path === "readCsv" && node.arguments[0]?.type === "ArrayExpression")
      return this.#import(path) + this.#arguments("", node);
    if (callee.type !== "MemberExpression") {
      const aggregation = AGGREGATIONS[path];
      const name = aggregation ? `${this.#import("agg")}.${aggregation}` : this.#import(snakeCase(path));
      return name + this.#arguments(path, node);
    }
    const isClass = /^(SortColumn|LayoutHintBuilder)\./.test(path);
    const receiver = isClass ? this.#import(nameOf(callee.object)) : this.#expression(callee.object);
    const breaks = this.source.slice(callee.object.end, callee.property.start).includes("\n");
    this.#hasBrokenChain ||= breaks;
    const method = nameOf(callee.property);
    return `${receiver}${breaks ? "\n" : ""}.${snakeCase(method)}${this.#arguments(method, node)}`;
  }

  #arguments(name: string, node: CallExpression): string {
    const texts =
      (this.#isInLambda ? undefined : this.#special(name, node.arguments)) ?? this.#plain(name, node.arguments);
    const isTall = this.source.slice(node.callee.end, node.end).includes("\n");
    return isTall ? `(\n${texts.map((text) => `${INDENT}${text},\n`).join("")})` : `(${texts.join(", ")})`;
  }

  #special(name: string, args: readonly AnyNode[]): string[] | undefined {
    if (TAKES_LIST.has(name)) return [this.#list(args)];
    if (TAKES_KEYS.has(name)) return [...this.#each(args.slice(0, 1)), `by=${this.#list(args.slice(1))}`];
    if (name === "chartTitle") return [`title=${this.#list(args)}`];
    if (name === "readCsv") return csvArguments(this.#plain(name, args));
    if (name !== "sort") return undefined;
    const columns = this.#list(args.map((key) => argumentsOf(key)[0] ?? key));
    const falls = args.map((key) => calleeOf(key) === "SortColumn.desc");
    if (!falls.includes(true)) return [columns];
    const directions = falls.map((isDown) => `${this.#import("SortDirection")}.${isDown ? "DESCENDING" : "ASCENDING"}`);
    return [columns, `order=[${directions.join(", ")}]`];
  }

  #plain(name: string, args: readonly AnyNode[]): string[] {
    const last = args.at(-1);
    // The second argument of storedTable has its columns, and not options.
    if (last?.type !== "ObjectExpression" || (name === "storedTable" && args.length === 2)) return this.#each(args);
    return [...this.#each(args.slice(0, -1)), ...this.keywords(last)];
  }

  keywords(options: ObjectExpression): string[] {
    return entriesOf(options).map(([option, value]) => {
      const text = option === "plotStyle" ? `${this.#import("PlotStyle")}.${nameOf(value)}` : this.#expression(value);
      return `${snakeCase(option)}=${text}`;
    });
  }
}

/** An object of options, as the keywords of a call. */
export function writeKeywords(typescript: string): string[] {
  const options = parseExpressionAt(typescript, 0, { ecmaVersion: "latest" });
  return new PythonWriter(typescript).keywords(options as ObjectExpression);
}

/** It takes one statement, and throws for what Python has no form of here. */
export function writePython(typescript: string): Snippet {
  const writer = new PythonWriter(typescript);
  const code = writer.statement(parse(typescript, { ecmaVersion: "latest", sourceType: "module" }).body[0]);
  return { imports: writer.imports, code };
}
