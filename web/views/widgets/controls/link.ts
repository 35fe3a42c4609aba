import { html, nothing } from "lit";
import type { WidgetNode } from "../../../models/widget-data.ts";
import { LINK_CHOICES } from "../../../ui/components/catalogue.ts";
import { renderProblem } from "../problem.ts";
import type { WidgetContext } from "../renderer.ts";
import { emitPress } from "./buttons.ts";
import { noteActor } from "./last-actor.ts";
import { outsideAddress, relationsOf } from "./outside-address.ts";
import { choiceOf, contentText, propText } from "./props.ts";
import { sharedEvents } from "./shared-events.ts";
import { styleOf } from "./style.ts";

/** For a link that has one address: a path in the app, or another page. `href` is null if it is refused. */
export function destinationOf(given: string, { source }: WidgetContext): { href: string | null; path: string | null } {
  const path = /^\/(?!\/)/.test(given) ? given : null;
  return { href: path === null ? outsideAddress(given) : source.address.hashOf(path), path };
}

export function renderLink(node: WidgetNode, context: WidgetContext, content?: unknown): unknown {
  const { props, children } = node;
  const { address } = context.source;
  const url = typeof props.url === "string" ? props.url : null;
  const target = choiceOf(props, "target", LINK_CHOICES);
  const href = url === null ? outsideAddress(propText(props.href)) : address.hashOf(url);
  if (href === null && (url ?? props.href ?? null) !== null) {
    const rule = url === null ? "href must start with http:, https: or mailto:" : 'a path must start with "/"';
    return renderProblem(`The link "${contentText(children)}" was refused: ${rule}`);
  }

  const saves = url === null && href !== null && Boolean(props.download);
  // A browser saves only what is of the page's own site, and would show anything else in the app's place.
  const frame = saves ? "_blank" : target;
  const staysHere = url !== null && address.isPrivate === true;

  function follow(event: MouseEvent): void {
    // The new address may take this link away, and its handler with it, so the press goes to the worker first.
    emitPress(node, context, event);
    noteActor(null);
    const opensElsewhere = target === "_blank" || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (url !== null && (staysHere || !opensElsewhere)) {
      event.preventDefault();
      address.navigate(url, props.replace === true);
    } else if (href === null) {
      event.preventDefault();
    }
  }

  const { isStopped } = context;
  // A link that only has a handler still needs an address, or the keyboard could not reach it.
  return html`<a
    class="ui-link ${choiceOf(props, "variant", LINK_CHOICES)}-link"
    href=${isStopped ? nothing : (href ?? location.hash)}
    role=${isStopped ? "link" : nothing}
    aria-disabled=${isStopped ? "true" : nothing}
    aria-label=${propText(props["aria-label"]) || nothing}
    target=${frame === "_blank" || (url === null && frame !== "_self") ? frame : nothing}
    rel=${relationsOf(props.rel)}
    download=${saves ? (props.download === true ? "" : propText(props.download)) : nothing}
    ?data-quiet=${props.isQuiet === true}
    style=${styleOf(props)}
    @click=${isStopped ? nothing : follow}
    ${sharedEvents(node, context)}
    @auxclick=${staysHere && !isStopped ? (event: MouseEvent) => event.button === 1 && follow(event) : nothing}
  >${content ?? context.renderChildren(children)}</a>`;
}
