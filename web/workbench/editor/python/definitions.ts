// What a Python text defines. The build writes the package's as JSON, and the editor reads the script's as it is typed.
import type { FormulaLibrary } from "../../../script/description/describe-library.ts";

interface Named {
  readonly name: string;
  /** Where in the text it has its value. */
  readonly at: number;
}

/** Annotations and values are the texts of expressions, and empty where there is none. */
export interface Variable extends Named {
  readonly kind: "variable";
  readonly annotation: string;
  readonly value: string;
  readonly doc: string;
}

export interface Parameter {
  /** With its stars. A bare `*` and `/` count as parameters. */
  readonly name: string;
  readonly annotation: string;
  readonly value: string;
}

/** A function or a class. It reaches from `at` to `end`. */
interface Block extends Named {
  readonly end: number;
  readonly indent: number;
  readonly doc: string;
  readonly body: readonly Definition[];
}

export interface FunctionDefinition extends Block {
  readonly kind: "function";
  /** Without `self` or `cls`. */
  readonly parameters: readonly Parameter[];
  readonly returns: string;
  readonly isProperty: boolean;
}

export interface ClassDefinition extends Block {
  readonly kind: "class";
  readonly bases: readonly string[];
}

/** Its name is `*` if it takes all of a module. */
export interface Import extends Named {
  readonly kind: "import";
  /** As written, so it may start with dots. */
  readonly module: string;
  /** Empty if it is the module that is imported. */
  readonly member: string;
}

export type Definition = Variable | FunctionDefinition | ClassDefinition | Import;

/** The variable that stands, in a function's body, for what it returns. */
export const RESULT: string = "<result>";

export interface ModuleOutline {
  readonly isPackage: boolean;
  readonly doc: string;
  readonly body: readonly Definition[];
}

/** What the build generates for the editor. */
export interface PythonApi {
  /** By dotted name, from `tickpad` on. */
  readonly modules: Readonly<Record<string, ModuleOutline>>;
  readonly library: FormulaLibrary;
}
