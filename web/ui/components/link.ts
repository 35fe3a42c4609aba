import { contentOf } from "../../engine/opaque.ts";
import { formatAppUrl, refusalOf, resolveDestination } from "../app-url.ts";
import { type Child, componentElement, type Element, hostElement, isProps, type Props } from "../element.ts";
import { currentRendering } from "../hooks/rendering.ts";
import { type NavigateOptions, navigateOptionsOf, useNavigator } from "../hooks/url.ts";
import { type LayoutProps, plainElement } from "./control-props.ts";
import type { FocusProps, PressPhaseProps } from "./event-props.ts";

export interface LinkProps extends LayoutProps, FocusProps, PressPhaseProps {
  /** A place in the app. */
  readonly to?: string | NavigateOptions;
  /** Or another page: an http, https or mailto URL. */
  readonly href?: string;
  readonly target?: "_self" | "_blank" | "_parent" | "_top";
  /** Words such as "nofollow". "noopener noreferrer" is always added. */
  readonly rel?: string;
  /** Saves what `href` leads to, under this name if it is one. `href` may then be a data: URL. */
  readonly download?: boolean | string;
  readonly name?: string;
  readonly "aria-label"?: string;
  readonly variant?: "primary" | "secondary";
  readonly isQuiet?: boolean;
  /** Called after the link has been followed. */
  readonly onPress?: (event: Props) => unknown;
}

function renderLink({ to, ...props }: Props, children: readonly Child[]): Child {
  const options = isProps(to) ? navigateOptionsOf(to) : { path: to as string };
  const navigator = useNavigator("ui.link");
  // The address may come from data, so only the link is lost, as with an href that the page refuses.
  const refusal = refusalOf(options.path);
  if (refusal !== undefined) return hostElement("error", { message: `A link was refused: ${refusal}` });
  const url = formatAppUrl(resolveDestination(navigator.url, options));
  const { onPress, target } = props as LinkProps;
  // The press arrives before the page reports its new address, which the handler may build on.
  function follow(event: Props): unknown {
    const opensElsewhere = target === "_blank" || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (!opensElsewhere) navigator.anticipate(url);
    return onPress?.(event);
  }
  const handlers = typeof onPress === "function" ? { onPress: follow } : {};
  return hostElement("link", { ...props, ...handlers, url, replace: options.replace ?? false }, children);
}

/** The script's own bytes go the way of any download, so the user is asked as for those. */
function renderDownload({ href, download, ...props }: LinkProps, children: readonly Child[]): Child {
  const { host } = currentRendering("ui.link").host.engine;
  async function save(event: Props): Promise<void> {
    const content = await (await fetch(href as string)).blob();
    const name = typeof download === "string" ? download : "download";
    await Promise.all([host.saveFile(name, content), props.onPress ? props.onPress(event) : undefined]);
  }
  return hostElement("link", { ...props, onPress: save }, children);
}

/**
 * A link within the app, or to another page.
 * @example ui.link("All users", { to: "/users" });
 */
export function link(...args: readonly (Child | LinkProps)[]): Element {
  const { children, props } = contentOf(plainElement("link", args));
  const hasData = Boolean(props.download) && /^data:/i.test(String(props.href));
  if (hasData && (props.to ?? null) === null) return componentElement(renderDownload, [props, children], props);
  if (props.to === undefined || props.to === null) return hostElement("link", props, children);
  if (props.href !== undefined && props.href !== null)
    throw new TypeError("A link takes either to or href, and not both.");
  return componentElement(renderLink, [props, children], props);
}
