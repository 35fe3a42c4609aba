// Finds the rows of a document.

import { suggestion } from "../../engine/errors/nearest-name.ts";
import { isRecord } from "../../sources/script-data.ts";
import { type JsonPlace, Seen, Spread } from "../../wasm/json/json-scanner.ts";
import { advise, Doubt, listed, type ReadReport } from "../reading/read-report.ts";
import type { JsonDocument, Steps } from "./document.ts";
import type { JsonOptions } from "./options.ts";
import { type JsonPath, keysOfPath } from "./path.ts";
import {
  arrayFields,
  holdsColumns,
  holdsList,
  holdsRows,
  type Layout,
  layoutAt,
  membersOf,
  rowLayout,
} from "./plain-layouts.ts";
import { arraysLayout, INDEX, indexLayout, keyedColumnsLayout, surveyArrays } from "./spread-layouts.ts";

/** The keys under which services list the columns of rows that are arrays. */
const HEADINGS_KEY = /^(col(umn)?s|col(umn)?_?names|fields|headers?|headings|meta(data)?|schema)$/i;
const ROWS_KEY = /^(data_?(set|array)?|rows?|records|values|results?|items|tuples)$/i;
const NAME_KEYS: readonly string[] = ["name", "fieldName", "label", "title", "id", "key"];
const SAMPLED_LABELS = 1000;
const MOST_PARTS = 4;

type Keys = readonly string[];
type Found = readonly [keys: Keys, place: JsonPlace];

function pathOf(keys: Keys): JsonPath {
  return keys.some((key) => key.includes(".")) ? keys : keys.join(".");
}

/** The places inside an object that `fits` accepts. It looks into no array. */
function search(object: JsonPlace, fits: (place: JsonPlace, key: string) => boolean): Found[] {
  return [...object.members()].flatMap(([key, member]): Found[] =>
    fits(member, key) ? [[[key], member]] : search(member, fits).map(([keys, place]) => [[key, ...keys], place]),
  );
}

function holdsArrays(place: JsonPlace): boolean {
  return place.seen === Seen.Array && place.element().seen === Seen.Array;
}

function keysOf(place: JsonPlace): string[] {
  return (place.seen & ~Seen.TooManyKeys) === Seen.Object ? [...place.members().keys()] : [];
}

function hasAlikeMembers(object: JsonPlace): boolean {
  const shapes = [...object.members().values()].map((member) => JSON.stringify(keysOf(member)));
  return shapes.length > 1 && shapes.every((shape) => shape !== "[]" && shape === shapes[0]);
}

function arePositions(labels: readonly unknown[]): boolean {
  return labels.length > 0 && labels.every((label, index) => String(label) === String(index));
}

function headingOf(value: unknown): string | undefined {
  if (!isRecord(value)) return Array.isArray(value) ? value.join(" ") : String(value ?? "");
  return NAME_KEYS.map((key) => value[key]).find((name) => typeof name === "string");
}

class LayoutSearch {
  constructor(
    private readonly document: JsonDocument,
    private readonly options: JsonOptions,
    private readonly report: ReadReport,
  ) {}

  async find(): Promise<Layout> {
    const { document } = this;
    const { path, lines, orient, header } = this.options;
    const root = await document.survey();
    if (root.count === 0 && lines !== true) throw new Error("It is empty.");
    if (path === undefined && root.count > 1 && lines === false) {
      throw new Error("It has several top-level values, and the option lines is false.");
    }
    const steps = path === undefined ? [] : this.follow(path);
    const place = document.at(steps);
    const isListed = holdsList(place) && !(lines === true && path === undefined);
    if (orient === "index") return indexLayout(document, steps);
    if (orient === "columns") return keyedColumnsLayout(document, steps, !this.hasPositionalColumns(place));
    if (orient === "values" || header !== undefined)
      return this.arrays(isListed && holdsArrays(place) ? [...steps, null] : steps);
    if (path === undefined && lines === true) return rowLayout(root);
    if (orient === "records") return rowLayout(isListed ? place.element() : place);
    if (isListed && holdsArrays(place)) return this.guessArrays(steps, [...steps, null]);
    if (place.count > 1 && place.seen === Seen.Array && !isListed && path === undefined)
      return this.guessArrays(steps, steps);
    const isMixed = isListed && place.count === 1 && place.element().seen === (Seen.Object | Seen.Array);
    if (isMixed && place.element().count <= MOST_PARTS) return this.afterPreamble(steps);
    const isLoneObject = place.count === 1 && (place.seen & Seen.Object) !== 0;
    return isLoneObject ? this.inObject(steps) : layoutAt(place);
  }

  /** An array of an object about the page, and an array of the rows. */
  private async afterPreamble(steps: Steps): Promise<Layout> {
    const parts = [...(await this.document.survey(steps, Spread.ByPosition)).members().values()];
    const [only, second] = parts.filter((part) => part.seen === Seen.Array);
    if (only !== undefined && second === undefined && holdsRows(only)) {
      this.report.notes.push(advise`Its rows were taken from the array inside its array, and the rest was left out.`);
      return layoutAt(only);
    }
    await this.document.survey();
    return layoutAt(this.document.at(steps));
  }

  private follow(path: JsonPath): Steps {
    const steps: (string | null)[] = [];
    for (const key of keysOfPath(path)) {
      while (this.document.at(steps).seen === Seen.Array) steps.push(null);
      const keys = [...membersOf(this.document.at(steps)).keys()];
      if (!keys.includes(key)) {
        const advice = suggestion(key, keys) || (keys.length > 0 ? ` The keys there are ${listed(keys)}.` : "");
        throw new Error(`It has no key "${key}", which the option path names.${advice}`);
      }
      steps.push(key);
    }
    return steps;
  }

  private hasPositionalColumns(object: JsonPlace): boolean {
    const members = [...object.members().values()];
    return members.length > 0 && members.every((member) => arePositions(keysOf(member)));
  }

  private async headingsAt(steps: Steps, count: number): Promise<(string | undefined)[]> {
    return (await this.document.valuesAt([...steps, null], count)).map(headingOf);
  }

  private async arrays(rows: Steps): Promise<Layout> {
    const { header = false, orient = "values" } = this.options;
    if (orient !== "values")
      throw new Error(`The option header is for rows that are arrays, but orient is "${orient}".`);
    if ((this.document.at(rows).seen & ~Seen.Array) !== 0 || this.document.at(rows).count === 0) {
      throw new Error("Its rows are not arrays, as the options say. The option path says where they are.");
    }
    const arrays = await surveyArrays(this.document, rows, header);
    const headings = header ? await this.headingsAt(rows, arrays.place.element().count) : [];
    return arraysLayout(
      arrays,
      headings.map((heading) => heading ?? ""),
    );
  }

  /** Arrays stay values of one column, unless the first is plainly a header. */
  private async guessArrays(steps: Steps, rows: Steps): Promise<Layout> {
    const { document, report } = this;
    const arrays = await surveyArrays(document, rows, true);
    const isTable = arrays.isEven && arrays.cells.length > 1 && arrays.place.element().count === arrays.cells.length;
    const headings = isTable && arrays.mayHaveHeader ? await this.headingsAt(rows, arrays.cells.length) : [];
    const mayHead = headings.length > 0 && new Set(headings).size === headings.length;
    if (mayHead && arrays.hasValues) {
      report.guesses.header = true;
      report.notes.push(
        advise`Its first array was taken as the header. To say so, pass ${{ header: true }}. To keep the arrays whole, pass ${{ orient: "records" }}.`,
      );
      return arraysLayout(arrays, headings as string[]);
    }
    if (isTable) {
      const named = mayHead ? advise`${{ header: true }} if the first names them, or else ` : "";
      report.notes.push(
        advise`Its arrays were read as one column. For a column for each place, pass ${named}${{ header: false }}.`,
      );
    }
    await document.survey();
    return layoutAt(document.at(steps));
  }

  /** Rows that are arrays, whose columns are listed apart from them, as pandas and many services write. */
  private async splitLayout(steps: Steps): Promise<Layout | undefined> {
    const { document } = this;
    const object = document.at(steps);
    const [data, otherData] = search(object, holdsArrays).filter(([keys]) => !HEADINGS_KEY.test(keys.at(-1) as string));
    if (data === undefined || otherData !== undefined || !ROWS_KEY.test(data[0].at(-1) as string)) return undefined;
    const rows = data[1].element();
    const width = rows.element().count / rows.count;
    const [list] = search(
      object,
      (place, key) => HEADINGS_KEY.test(key) && place.seen === Seen.Array && place.element().count === width,
    );
    const headings = list === undefined ? [undefined] : await this.headingsAt([...steps, ...list[0]], width);
    if (headings.includes(undefined)) return undefined;

    const labelSteps = [...steps, "index", null];
    const hasLabels = object.members().get("index")?.element().count === rows.count;
    const keepsLabels =
      hasLabels && !arePositions(await document.valuesAt(labelSteps, Math.min(rows.count, SAMPLED_LABELS)));
    const layout = arraysLayout(
      await surveyArrays(document, [...steps, ...data[0], null], false),
      headings as string[],
    );
    const labels = keepsLabels ? [document.at(labelSteps)] : [];
    return {
      ...layout,
      fields: [...labels.map((place) => ({ heading: INDEX, place, rows: place })), ...layout.fields],
    };
  }

  /** A lone object is laid out as pandas does, or has arrays for columns, or wraps the rows, or else is one. */
  private async inObject(steps: Steps): Promise<Layout> {
    const { document, report } = this;
    const split = await this.splitLayout(steps);
    if (split !== undefined) return split;
    const object = document.at(steps);
    if (this.hasPositionalColumns(object)) return keyedColumnsLayout(document, steps, false);
    const pathTo = (keys: Keys): JsonPath => pathOf([...steps.filter((step) => step !== null), ...keys]);
    const [grid] = search(object, (place) => holdsArrays(place) && place.element().count > 1);
    const noteGrid = (): unknown =>
      grid &&
      report.notes.push(
        advise`It has arrays at ${listed([grid[0].join(".")])}. If they are its rows, pass ${{ path: pathTo(grid[0]), header: false }}, or if the first
          names the columns, ${{ path: pathTo(grid[0]), header: true }}.`,
      );
    if (arrayFields(object).length === 1) noteGrid();
    if (arrayFields(object).length > 0) return layoutAt(object);

    const isWrapper = this.options.path === undefined;
    const tables = isWrapper ? search(object, (place) => holdsRows(place) || holdsColumns(place)) : [];
    const [only, second] = tables;
    if (only !== undefined && second === undefined) {
      report.guesses.path = pathTo(only[0]);
      if (holdsRows(only[1])) noteGrid();
      return layoutAt(only[1]);
    }
    const doubts =
      only || !isWrapper ? tables : search(object, (place) => place.seen === Seen.Array && place.element().count === 0);
    if (doubts[0] !== undefined) {
      const [likeliest] = doubts.find(([keys]) => ROWS_KEY.test(keys.at(-1) as string)) ?? doubts[0];
      const paths = doubts.map(([keys]) => keys.join("."));
      report.offers.path = paths;
      throw new Doubt(
        advise`Its rows may be at ${listed(paths)}. Pass ${{ path: pathTo(likeliest) }} to choose, or ${{ lines: true }} to read the object as one row.`,
      );
    }
    noteGrid();
    const [keyed] = search(object, (place) => hasAlikeMembers(place));
    if (keyed !== undefined && !hasAlikeMembers(object)) {
      report.notes.push(
        advise`It was read as one row, but the members of ${listed([keyed[0].join(".")])} are all alike. If each is a row, pass ${{ path: pathTo(keyed[0]), orient: "index" }}.`,
      );
    }
    if (hasAlikeMembers(object)) {
      report.notes.push(
        advise`It was read as one row, but its members are all alike. If each is a column, as pandas writes, pass
          ${{ orient: "columns" }}. If each is a row, pass ${{ orient: "index" }}.`,
      );
    }
    return rowLayout(object);
  }
}

export function findLayout(document: JsonDocument, options: JsonOptions, report: ReadReport): Promise<Layout> {
  return new LayoutSearch(document, options, report).find();
}
