import type { Plain } from "../../../models/widget-data.ts";
import { InputValue } from "../controls/input-value.ts";
import { choiceOf, listOf, type NodeProps, propText, wrongProp } from "../controls/props.ts";
import type { Item } from "./list-items.ts";

export type SelectionMode = "none" | "single" | "multiple";

type Selectable = Pick<Item, "key" | "id" | "isDisabled">;

interface SelectionOwner {
  call(handler: string, keys: Plain): void;
  refresh(): void;
}

/** `choiceOf`, for a prop that takes its choices in either case. */
export function caselessChoiceOf<Choice extends string>(
  props: NodeProps,
  name: string,
  choices: readonly Choice[],
): Choice {
  return choices.find((choice) => choice.toUpperCase() === props[name]) ?? choiceOf(props, name, { [name]: choices });
}

/** The selected keys of a collection, or all of them. A key stays selected whether or not an item has it. */
export class KeySelection {
  mode: SelectionMode = "none";

  readonly #value: InputValue;
  readonly #modes: readonly SelectionMode[];
  #mayBeEmpty: boolean = true;
  #disabled: readonly string[] = [];
  #ids: { readonly of: Plain; readonly set: ReadonlySet<string> } | undefined;

  constructor(owner: SelectionOwner, defaultMode: SelectionMode = "none") {
    this.#modes = [...new Set([defaultMode, "none", "single", "multiple"] as const)];
    this.#value = new InputValue({
      send: (keys) => {
        owner.call("onChange", keys);
        owner.call("onSelectionChange", keys);
      },
      refresh: () => owner.refresh(),
      isInUse: () => false,
    });
  }

  get isAll(): boolean {
    return this.#value.current === "all";
  }

  get isEmpty(): boolean {
    return !this.isAll && this.keys.length === 0;
  }

  /** None while all are selected. */
  get keys(): readonly Plain[] {
    return this.isAll ? [] : listOf(this.#value.current);
  }

  receive(props: NodeProps, hasMoved: boolean): void {
    this.mode = props.selectionMode === null ? "none" : caselessChoiceOf(props, "selectionMode", this.#modes);
    for (const name of this.mode === "single" ? ["selectedKeys", "defaultSelectedKeys"] : []) {
      const keys = props[name] ?? null;
      if (keys === "all" || listOf(keys).length > 1) {
        throw wrongProp(name, keys, 'one key at most while selectionMode is "single"');
      }
    }
    this.#mayBeEmpty = props.disallowEmptySelection !== true;
    this.#disabled = listOf(props.disabledKeys).map(propText);
    this.#value.receive(props.selectedKeys, props.defaultSelectedKeys, hasMoved ? "ifNewDefault" : "never");
  }

  /** "all" leaves out those that the script has disabled. */
  has({ id }: Selectable): boolean {
    return this.mode !== "none" && (this.isAll ? !this.#disabled.includes(id) : this.#idSet.has(id));
  }

  /** It tells the script nothing if nothing changes. */
  set(wanted: readonly Plain[] | "all"): void {
    const keys = wanted === "all" ? wanted : [...new Map(wanted.map((key) => [propText(key), key])).values()];
    const isSame =
      keys === "all"
        ? this.isAll
        : !this.isAll && keys.length === this.#idSet.size && keys.every((key) => this.#idSet.has(propText(key)));
    if (this.mode !== "none" && !isSame && (keys.length > 0 || this.#mayBeEmpty)) {
      this.#value.set(keys);
    }
  }

  /** `everyKey` is what "all" stands for. */
  toggle(item: Selectable, everyKey: readonly Plain[]): void {
    if (this.mode === "single") {
      this.set(this.has(item) ? [] : [item.key]);
    } else if (this.has(item)) {
      this.set((this.isAll ? everyKey : this.keys).filter((key) => propText(key) !== item.id));
    } else {
      this.set([...this.keys, item.key]);
    }
  }

  get #idSet(): ReadonlySet<string> {
    const { current } = this.#value;
    if (this.#ids?.of !== current) {
      this.#ids = { of: current, set: new Set(this.keys.map(propText)) };
    }
    return this.#ids.set;
  }
}

export function enabledKeys(items: readonly Selectable[]): Plain[] {
  return items.filter(({ isDisabled }) => !isDisabled).map(({ key }) => key);
}
