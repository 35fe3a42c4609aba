import { type ColumnHint, LayoutHints, type SearchBarAccess } from "../../engine/attributes/layout-hints.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { parseColor } from "../../formula/format/color-names.ts";
import { countOf, namesOf, type OneOrMany, stringsOf, type Varargs } from "../arguments/arguments.ts";
import { arrange, type DeclaredGroup, outermostGroups } from "./arrangement.ts";

const LONGEST_GROUP_NAME = 200;
const ACCESSES: readonly SearchBarAccess[] = ["Show", "Hide", "Default"];

/** Gathers hints for `setLayoutHints`. Calls add up, and a name that the table lacks is passed over. */
export class LayoutHintBuilder {
  readonly #frozen = new Set<string>();
  readonly #front = new Set<string>();
  readonly #back = new Set<string>();
  readonly #hidden = new Set<string>();
  readonly #groups = new Map<string, DeclaredGroup>();
  readonly #widths = new Map<string, number>();
  #searchBar: SearchBarAccess = "Default";

  /**
   * Shows columns first, after any frozen ones. It undoes `atBack`.
   * @example LayoutHintBuilder.get().atFront("Sym", "Price");
   */
  atFront(...names: Varargs<string>): this {
    return this.#list(names, this.#front, this.#back);
  }

  /**
   * Shows columns last. It undoes `atFront`.
   * @example LayoutHintBuilder.get().atBack("Timestamp");
   */
  atBack(...names: Varargs<string>): this {
    return this.#list(names, this.#back, this.#front);
  }

  /**
   * Keeps columns in view at the left.
   * @example LayoutHintBuilder.get().freeze("Sym");
   */
  freeze(...names: Varargs<string>): this {
    return this.#list(names, this.#frozen);
  }

  /**
   * Hides columns until the user shows them.
   * @example LayoutHintBuilder.get().hide("Id");
   */
  hide(...names: Varargs<string>): this {
    return this.#list(names, this.#hidden);
  }

  /**
   * Gives a column a width in pixels, which a grid keeps between 48 and 2,000.
   * @example LayoutHintBuilder.get().width("Sym", 160);
   */
  width(name: string, pixels: number): this {
    for (const each of namesOf([name])) this.#widths.set(each, countOf(pixels, "The width"));
    return this;
  }

  /**
   * Puts columns, or other groups, side by side under one header. The colour is a name or text such as `#ff8800`.
   * @example LayoutHintBuilder.get().columnGroup("Quote", ["Bid", "Ask"], "PALE_BLUE");
   */
  columnGroup(name: string, children: OneOrMany<string>, color?: string | null): this {
    const label = stringsOf([[name]], "a group's name")
      .join()
      .trim();
    if (label === "" || label.length > LONGEST_GROUP_NAME) {
      throw new RangeError(`A group's name has 1 to ${LONGEST_GROUP_NAME} characters, but is ${describeValue(name)}.`);
    }
    const rgb = color === undefined || color === null ? null : parseColor(stringsOf([[color]], "a colour").join());
    this.#groups.set(label, { name: label, children: [...new Set(namesOf([children]))], color: rgb });
    return this;
  }

  /**
   * `"Show"` opens the panel with its search and quick filters, and `"Hide"` takes them away.
   * @example LayoutHintBuilder.get().setSearchBarAccess("Hide");
   */
  setSearchBarAccess(access: SearchBarAccess): this {
    if (!ACCESSES.includes(access)) {
      throw new RangeError(`The search bar's access is "Show", "Hide" or "Default", but is ${describeValue(access)}.`);
    }
    this.#searchBar = access;
    return this;
  }

  /**
   * The hints so far. Later calls do not change them.
   * @example trades.setLayoutHints(LayoutHintBuilder.get().freeze("Sym").build());
   */
  build(): LayoutHints {
    const wishes = {
      frozen: new Set(this.#frozen),
      front: new Set(this.#front),
      back: new Set(this.#back),
      hidden: new Set(this.#hidden),
      groups: new Map(this.#groups),
    };
    outermostGroups(wishes);
    const widths = new Map(this.#widths);
    const sized = (hint: ColumnHint, name: string = ""): ColumnHint =>
      widths.has(name) ? { ...hint, width: widths.get(name) } : hint;
    return new LayoutHints({
      searchBar: this.#searchBar,
      arrange: (names) => arrange(wishes, names).map((hint, at) => sized(hint, names[at])),
    });
  }

  #list(names: Varargs<string>, list: Set<string>, opposite?: Set<string>): this {
    for (const name of namesOf(names)) {
      list.add(name);
      opposite?.delete(name);
    }
    return this;
  }
}
