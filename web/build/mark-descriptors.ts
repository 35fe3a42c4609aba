// A mark is declared once, in web/api/figure/marks.ts. A plotting method is one of `Figure` that takes a series' options.

import { join } from "node:path";
import { MARKS, type MarkDeclaration } from "../api/figure/marks.ts";
import { ROOT } from "./root.ts";
import { type Declared, SourceReader, type SyntaxNode } from "./source-reader.ts";

export interface MarkDescriptors {
  readonly marks: readonly (Declared & MarkDeclaration)[];
  readonly methods: readonly (Declared & { readonly options: readonly Declared[] })[];
}

export function describeMarks(): MarkDescriptors {
  const [marksPath, figurePath] = [join(ROOT, "web/api/figure/marks.ts"), join(ROOT, "web/api/figure/figure.ts")];
  const reader = new SourceReader([marksPath, figurePath]);
  const membersOf = (path: string, exported: string): Declared[] =>
    reader.membersOf(reader.exportsOf(path).find(({ name }) => name === exported)?.node as SyntaxNode);
  return {
    marks: membersOf(marksPath, "MARKS").map((mark) => ({ ...mark, ...MARKS[mark.name as keyof typeof MARKS] })),
    methods: membersOf(figurePath, "Figure").flatMap((method) => {
      const parameter = method.node?.parameters?.[0]?.type;
      const options = parameter === undefined ? [] : reader.membersOf(parameter);
      return options.some(({ name }) => name === "seriesName") ? [{ ...method, options }] : [];
    }),
  };
}
