// Other names for the Python modules that a link brings, where their own are taken.
import type { ScriptText } from "../../../engine/host.ts";
import { IMPORTED } from "../names.ts";

/** A stranger's text meets these before Run, so they take no more than linear time. */
const FROM: RegExp = /(?<=(?:^|[;:])[ \t]{0,200}from )[\p{ID_Continue}]+/gmu;
const IMPORT: RegExp = /(?<=(?:^|[;:])[ \t]{0,200}import )[\p{ID_Continue}., ]*\p{ID_Continue}/gmu;
const FIRST_STEP: RegExp = /^[^./]*/;

/** Of a path, or of a dotted name. */
export function packageOf(path: string): string {
  return FIRST_STEP.exec(path)?.[0] ?? "";
}

/** For counts 1 and 2, `sums` becomes `sums_imported` and `sums_imported_2`. The text goes on calling it `sums`. */
export function withModulesMarked(
  { name, source }: ScriptText,
  carried: ReadonlySet<string>,
  count: number,
): ScriptText {
  if (count === 0) return { name, source };
  const packages = new Set(Array.from(carried, packageOf));
  const marked = (path: string): string =>
    path.replace(FIRST_STEP, (step) =>
      packages.has(step) ? `${step}_${IMPORTED}${count === 1 ? "" : `_${count}`}` : step,
    );
  const markItem = (item: string): string => {
    const [path = "", alias] = item.split(" as ");
    const own = packageOf(path);
    if (!packages.has(own)) return item;
    if (alias !== undefined) return `${marked(path)} as ${alias}`;
    return `${item === own ? "" : `${marked(item)}, `}${marked(own)} as ${own}`;
  };
  const markList = (list: string): string =>
    list
      .split(",")
      .map((item) => markItem(item.trim()))
      .join(", ");
  return { name: marked(name), source: source.replace(FROM, marked).replace(IMPORT, markList) };
}
