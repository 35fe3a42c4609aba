import { describeValue } from "../engine/errors/describe-value.ts";
import type { Arguments, CssProperties, KeyProps } from "./components/control-props.ts";
import { imageSourceOf } from "./components/image-source.ts";
import { type Element, hostElement, splitArguments } from "./element.ts";
import { HTML_TAGS, type HtmlTag } from "./html-tags.ts";
import { checkWhole } from "./whole-text.ts";

/** Spelled as in React. The page refuses those that could run code, fetch or reach beyond the panel. */
export interface HtmlAttributes extends KeyProps {
  readonly id?: string;
  readonly className?: string;
  readonly style?: CssProperties;
  readonly [name: string]: unknown;
}

export type Html = { readonly [Tag in HtmlTag]: (...args: Arguments<HtmlAttributes>) => Element } & {
  /**
   * An element of a tag that is given as text.
   * @example ui.html.htmlElement("h2", "Trades", { className: "title" })
   */
  readonly htmlElement: (tag: string, ...args: Arguments<HtmlAttributes>) => Element;
};

function htmlElement(tag: string, ...args: Arguments<HtmlAttributes>): Element {
  if (!HTML_TAGS.includes(tag as HtmlTag)) throw new TypeError(`ui.html does not allow the tag ${describeValue(tag)}.`);
  const { children, nested, props } = splitArguments(args);
  if (tag === "style") checkWhole(children.join(""), "ui.html.style");
  const source = tag === "img" ? { src: imageSourceOf(props.src, "ui.html.img") } : {};
  // No attribute has a space in its name, so none can take this one's place.
  return hostElement("html", { ...props, ...source, "html tag": tag }, nested);
}

/** `ui.html` looks as if it took markup, and the platform's own error would not say what to write instead. */
function refuseMarkup(): never {
  throw new TypeError('ui.html takes no markup. Call ui.html.<tag> for each element, as in ui.html.b("x").');
}

export const html = Object.freeze(
  Object.assign(refuseMarkup, {
    ...Object.fromEntries(
      HTML_TAGS.map((tag) => [tag, (...args: Arguments<HtmlAttributes>) => htmlElement(tag, ...args)]),
    ),
    htmlElement,
  }),
) as unknown as Html;
