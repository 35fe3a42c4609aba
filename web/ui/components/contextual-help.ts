import { contentOf } from "../../engine/opaque.ts";
import { type Element, hostElement, isShown } from "../element.ts";
import { type Arguments, type LayoutProps, type Placement, plainElement } from "./control-props.ts";

export interface ContextualHelpProps extends LayoutProps {
  readonly variant?: "help" | "info";
  /** "bottom start" by default. */
  readonly placement?: Placement;
  readonly offset?: number;
  readonly crossOffset?: number;
  readonly shouldFlip?: boolean;
  readonly isOpen?: boolean;
  readonly defaultOpen?: boolean;
  readonly "aria-label"?: string;
  readonly onOpenChange?: (isOpen: boolean) => unknown;
}

/**
 * A small button that opens an explanation. Its children are a heading, the content and, if wanted, a footer.
 * @example ui.contextualHelp("Spread", "The ask less the bid.", { variant: "info" })
 */
export function contextualHelp(...args: Arguments<ContextualHelpProps>): Element {
  const { children, flatChildren, props } = contentOf(plainElement("contextualHelp", args));
  if (children.length < 2 || children.length > 3 || !flatChildren.some(isShown))
    throw new TypeError("ui.contextualHelp takes a heading, its content and, if wanted, a footer.");
  // Each part stays one child, whatever it renders as.
  return hostElement(
    "contextualHelp",
    props,
    children.map((part) => hostElement("fragment", {}, [part])),
  );
}
