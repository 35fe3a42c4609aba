import "./content.css";
import { html } from "lit";
import type { Plain, WidgetNode } from "../../../models/widget-data.ts";
import { IMAGE_CHOICES } from "../../../ui/components/catalogue.ts";
import { defineControl } from "../controls/control.ts";
import { renderBox } from "../controls/layout.ts";
import { propText } from "../controls/props.ts";
import { keywords, LENGTH, type StyleType, type StyleTypes, styleOf } from "../controls/style.ts";
import type { WidgetContext, WidgetRenderers } from "../renderer.ts";
import { ContextualHelp } from "./contextual-help.ts";
import { Accordion, Disclosure } from "./disclosure.ts";
import { renderPicture } from "./picture.ts";

const AVATAR_PIXELS: ReadonlyMap<Plain, number> = new Map(
  Object.entries({ 50: 16, 75: 18, 100: 20, 200: 22, 300: 26, 400: 28, 500: 32, 600: 36, 700: 40 }).map(
    ([step, pixels]) => [`avatar-size-${step}`, pixels],
  ),
);

const AVATAR_SIZE: StyleType = {
  property: "--avatar-size",
  expected: 'a length, or from "avatar-size-50" to "avatar-size-700"',
  css: (value) => LENGTH.css(AVATAR_PIXELS.get(value) ?? value),
};

function renderImage(node: WidgetNode, context: WidgetContext, styles: StyleTypes): unknown {
  const { type, props } = node;
  const [alt, style] = [propText(props.alt), styleOf(props, styles)];
  return renderPicture({
    src: props.src,
    alt,
    isHidden: props.isHidden === true,
    report: (handler) => context.emit(node, handler),
    draw: (url, onLoad, onError) => html`<img
      class="ui-${type}"
      referrerpolicy="no-referrer"
      src=${url}
      alt=${alt}
      ?data-disabled=${props.isDisabled === true}
      style=${style}
      @load=${onLoad}
      @error=${onError}
    >`,
  });
}

export const CONTENT_RENDERERS = {
  accordion: defineControl("tp-accordion", Accordion),
  avatar: (node, context) => renderImage(node, context, { size: AVATAR_SIZE }),
  contextualHelp: defineControl("tp-contextual-help", ContextualHelp),
  disclosure: defineControl("tp-disclosure", Disclosure),
  illustratedMessage: (node, context) => renderBox(node, context, "ui-illustrated", {}),
  image: (node, context) => renderImage(node, context, { objectFit: keywords(...IMAGE_CHOICES.objectFit) }),
} satisfies WidgetRenderers;
