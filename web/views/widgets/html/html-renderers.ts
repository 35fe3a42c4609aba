import "./html.css";
import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { html as staticHtml, unsafeStatic } from "lit/static-html.js";
import type { WidgetNode } from "../../../models/widget-data.ts";
import type { HtmlTag } from "../../../ui/html-tags.ts";
import { renderPicture } from "../content/picture.ts";
import { destinationOf } from "../controls/link.ts";
import { relationsOf } from "../controls/outside-address.ts";
import { choiceOf, contentText, propText } from "../controls/props.ts";
import { styleOf } from "../controls/style.ts";
import { holdsFilling } from "../filling.ts";
import { renderOrExplain } from "../problem.ts";
import type { WidgetContext, WidgetRenderers } from "../renderer.ts";
import { attributesOf, tagOf } from "./attributes.ts";
import { binding } from "./binding.ts";
import { checkHandlers } from "./events.ts";
import { confinedSheet } from "./style-sheet.ts";

const CHILDLESS: readonly HtmlTag[] = ["br", "col", "hr", "img", "input", "textarea", "wbr"];
const INPUTS: readonly HtmlTag[] = ["button", "input", "select", "textarea"];

function renderSheet(node: WidgetNode, { scope }: WidgetContext): unknown {
  const text = contentText(node.children);
  const render = (): unknown =>
    html`<style .textContent=${confinedSheet(text, `tp-widget[data-scope="${scope}"]`)}></style>`;
  return guard([text], () => renderOrExplain("html.style", render));
}

function renderAnchor(node: WidgetNode, context: WidgetContext, style: unknown, bound: unknown): unknown {
  const { props, children } = node;
  const given = props.href ?? null;
  const { href, path } = given === null ? { href: null, path: null } : destinationOf(propText(given), context);
  if (given !== null && href === null) throw new Error("href must start with /, http:, https: or mailto:");
  const target = choiceOf(props, "target", { target: ["_self", "_blank"] });
  const follow = (event: MouseEvent): void => {
    const { address } = context.source;
    const opensElsewhere = target === "_blank" || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (path === null || context.isStopped || (opensElsewhere && !address.isPrivate)) return;
    event.preventDefault();
    address.navigate(path, false);
  };
  return html`<a
    data-html
    href=${context.isStopped ? nothing : (href ?? nothing)}
    target=${target}
    rel=${relationsOf(props.rel)}
    style=${style}
    ${bound}
    @click=${follow}
  >${context.renderChildren(children, true)}</a>`;
}

function renderTag(tag: HtmlTag, node: WidgetNode, context: WidgetContext): unknown {
  const { props, children, handlers } = node;
  const attributes = attributesOf(tag, props);
  checkHandlers(tag, handlers);
  if (tag === "style") return renderSheet(node, context);
  if (CHILDLESS.includes(tag) && children.length > 0) throw new Error("it takes no children.");
  if (INPUTS.includes(tag) && context.isStopped) attributes.set("disabled", "");
  const style = styleOf({ id: props.id ?? null, UNSAFE_style: props.style ?? null });
  const bound = binding(node, context, attributes);
  if (tag === "a") return renderAnchor(node, context, style, bound);
  if (tag === "img") {
    return renderPicture({
      src: props.src,
      alt: propText(props.alt),
      isHidden: attributes.has("hidden"),
      report: (handler) => context.emit(node, handler),
      draw: (url, onLoad, onError) =>
        html`<img data-html alt="" referrerpolicy="no-referrer" src=${url} style=${style} ${bound} @load=${onLoad} @error=${onError}>`,
    });
  }
  if (tag === "textarea") return html`<textarea data-html style=${style} ${bound}></textarea>`;
  // The tag is the list's own text, and not the script's.
  const name = unsafeStatic(tag);
  if (CHILDLESS.includes(tag)) return staticHtml`<${name} data-html style=${style} ${bound}>`;
  return staticHtml`<${name} data-html ?data-holds-view=${holdsFilling(node)} style=${style} ${bound}>${context.renderChildren(children, true)}</${name}>`;
}

export const HTML_RENDERERS = {
  html(node, context) {
    const tag = tagOf(node.props);
    return renderOrExplain(`html.${tag}`, () => renderTag(tag, node, context));
  },
} satisfies WidgetRenderers;
