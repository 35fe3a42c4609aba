// What the editor needs to know of the formula library. The build runs this, so the site never loads it.

import { constantValues } from "../../api/globals.ts";
import { Engine } from "../../engine/engine.ts";
import { OperatorContext } from "../../engine/graph/operator.ts";
import type { Host } from "../../engine/host.ts";
import { loadAllParts } from "../../engine/lazy-part.ts";
import { LIBRARY_CONSTANTS, LIBRARY_FUNCTIONS } from "../../formula/library/library.ts";
import { TIME_FUNCTIONS } from "../../formula/library/time/functions.ts";
import { Site } from "../../formula/site.ts";
import { ManualClock } from "../../time/manual-clock.ts";
import { declareTimeFunction, TIME_TYPES_PRELUDE } from "./time-declarations.ts";

export interface FormulaFunction {
  readonly name: string;
  readonly doc: string;
  /** The parameters' types, for each overload. */
  readonly signatures: readonly (readonly string[])[];
}

export interface FormulaConstant {
  readonly name: string;
  readonly type: string;
  readonly value: string;
}

export interface FormulaLibrary {
  readonly functions: readonly FormulaFunction[];
  readonly constants: readonly FormulaConstant[];
}

export interface LibraryDescription {
  readonly library: FormulaLibrary;
  /** A declaration file that exports `LibraryGlobals`: the functions and constants that scripts have too. */
  readonly declarations: string;
}

function describeFunctions(): FormulaFunction[] {
  return Array.from(LIBRARY_FUNCTIONS.values(), ({ name, doc = "", overloads }) => {
    const signatures = overloads.map(({ signature }) => signature.map((param) => param.name));
    return { name, doc, signatures: [...new Map(signatures.map((names) => [names.join(), names])).values()] };
  });
}

function describeConstants(): FormulaConstant[] {
  return Array.from(LIBRARY_CONSTANTS.values(), ({ name, type, value }) => ({
    name,
    type: type.name,
    value: String(value),
  }));
}

function declareConstants(): string[] {
  return Object.entries(constantValues()).map(
    ([name, value]) =>
      `/** ${String(value)}, as in formulas. */\nreadonly ${name}: ${value === null ? "null" : typeof value};`,
  );
}

/** It takes the kernels, because only planning a call tells the type of its result. */
export async function describeLibrary(wasm: BufferSource): Promise<LibraryDescription> {
  await loadAllParts();
  // Planning asks nothing of the host.
  const host = {} as Host;
  const engine = await Engine.create({
    wasm,
    host,
    clock: new ManualClock(),
    variables: new Map(),
    onFailure() {},
    onWarning() {},
  });
  try {
    const site = new Site(new OperatorContext(engine, false), "", 0);
    const members = [...TIME_FUNCTIONS.flatMap((entry) => declareTimeFunction(entry, site)), ...declareConstants()];
    return {
      library: { functions: describeFunctions(), constants: describeConstants() },
      declarations: `${TIME_TYPES_PRELUDE}\nexport interface LibraryGlobals extends TimeGlobals {\n${members.join("\n")}\n}\n`,
    };
  } finally {
    engine.close();
  }
}
