import type { Plain, WidgetChild, WidgetNode } from "../../../models/widget-data.ts";
import { PICKER_CHOICES } from "../../../ui/components/catalogue.ts";
import { Field } from "./field.ts";
import { childrenOf, choiceOf, contentText, isNodeOf, listOf, nodesOf, propText } from "./props.ts";
import { LENGTH, styleOf } from "./style.ts";

export interface Choice {
  /** As the script gave it, which is how it goes back. */
  readonly key: Plain;
  /** The key as text, and never empty. */
  readonly id: string;
  /** Whether the script's key is null, which a form takes for no choice. */
  readonly isNull: boolean;
  readonly label: string;
  readonly description: string;
  readonly icon: WidgetNode | undefined;
  readonly isDisabled: boolean;
}

/** A section, or with no title the items between sections. */
export interface ChoiceGroup {
  readonly title: string | null;
  readonly choices: Choice[];
}

/** Keys compare as text, so that a key from the address, "7", finds the item whose key is 7. */
export function idOfKey(key: Plain): string {
  return `key-${typeof key === "object" ? JSON.stringify(key) : key}`;
}

export function isDescription(child: WidgetChild): boolean {
  return isNodeOf("text", child) && child.props.slot === "description";
}

function choicesIn(child: WidgetChild, disabled: ReadonlySet<string>): Choice[] {
  if (typeof child !== "string" && child.type !== "item") {
    return [];
  }
  const { props, children } =
    typeof child === "string" ? { props: {} as WidgetNode["props"], children: [child] } : child;
  const description = contentText(children.filter(isDescription)) || propText(props.description);
  const label =
    contentText(children.filter((part) => !isDescription(part))) || propText(props.textValue) || propText(props.key);
  const key = props.key === undefined ? propText(props.textValue) || contentText(children) : props.key;
  const id = idOfKey(key);
  const [icon] = nodesOf("icon", children);
  return [
    {
      key,
      id,
      isNull: key === null || props.hasNullKey === true,
      label,
      description,
      icon,
      isDisabled: disabled.has(id),
    },
  ];
}

/** A field whose value is the key of one of its items. */
export abstract class ChoiceField extends Field {
  protected override readonly valueProps: readonly [string, string] = ["selectedKey", "defaultSelectedKey"];
  protected groups: ChoiceGroup[] = [];

  protected get choices(): Choice[] {
    return this.groups.flatMap(({ choices }) => choices);
  }

  protected get selected(): Choice | undefined {
    return this.value.current === null ? undefined : this.choiceWith(idOfKey(this.value.current));
  }

  protected get placement(): `${"bottom" | "top"}-${"start" | "end"}` {
    return `${choiceOf(this.props, "direction", PICKER_CHOICES)}-${choiceOf(this.props, "align", PICKER_CHOICES)}`;
  }

  /** `property` is the one that Spectrum takes the list's width from. */
  protected menuStyle(property: string): unknown {
    return styleOf({ menuWidth: this.props.menuWidth ?? null }, { menuWidth: { ...LENGTH, property } });
  }

  protected choiceWith(id: string): Choice | undefined {
    return this.choices.find((choice) => choice.id === id);
  }

  protected override send(key: Plain): void {
    super.send(key);
    this.call("onSelectionChange", key);
  }

  protected override willUpdate(): void {
    super.willUpdate();
    const disabled = new Set(listOf(this.props.disabledKeys).map(idOfKey));
    this.groups = [];
    for (const child of childrenOf(this.node)) {
      const last = this.groups.at(-1);
      if (isNodeOf("section", child)) {
        const choices = childrenOf(child).flatMap((item) => choicesIn(item, disabled));
        this.groups.push({ title: propText(child.props.title), choices });
      } else if (last?.title === null) {
        last.choices.push(...choicesIn(child, disabled));
      } else {
        this.groups.push({ title: null, choices: choicesIn(child, disabled) });
      }
    }
  }
}
