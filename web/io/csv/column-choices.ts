import { suggestion } from "../../engine/errors/nearest-name.ts";
import type { ColumnChoices } from "./readings.ts";

type ByColumn = Readonly<Record<string, string>> | undefined;

export class NoSuchColumn extends Error {
  constructor(
    readonly option: string,
    readonly column: string,
    names: readonly string[],
  ) {
    super(`It has no column "${column}", which the option ${option} names.${suggestion(column, names)}`);
  }
}

/** What the options say of each column. They may use its name, or its heading in the file. */
export function choicesByColumn(
  { types, formats, units }: { readonly types?: ByColumn; readonly formats?: ByColumn; readonly units?: ByColumn },
  names: readonly string[],
  headings: readonly string[],
): ColumnChoices[] {
  const byIndex = (option: string, values: ByColumn): Map<number, string> =>
    new Map(
      Object.entries(values ?? {}).map(([name, value]) => {
        const index = names.includes(name) ? names.indexOf(name) : headings.indexOf(name);
        if (index >= 0) return [index, value];
        throw new NoSuchColumn(option, name, names);
      }),
    );
  const [type, format, unit] = [byIndex("types", types), byIndex("formats", formats), byIndex("units", units)];
  return names.map((_, index) => ({ type: type.get(index), format: format.get(index), unit: unit.get(index) }));
}
