// Takes the types out of a script. Plain JavaScript does without it.

import { transform } from "sucrase";

/** Each token stays on its line. */
export function withoutTypes(code: string): string {
  return transform(code, { transforms: ["typescript"], disableESTransforms: true, keepUnusedImports: true }).code;
}
