// The part that a script loads by naming `ui`.

import type { Engine } from "../engine/engine.ts";
import { actingAs, actingHost, awaitingHost } from "./acting-host.ts";
import { COMPONENTS } from "./components/components.ts";
import { warningOfProps } from "./components/prop-check.ts";
import { ui } from "./ui.ts";

/** The `ui` of one engine, whose console hears of the props that a component does not have. */
export function createUi(engine: Engine): typeof ui {
  const warn = (message: string): void => engine.call(() => engine.warnings.prepare(message).give(message));
  const watched = Object.entries(COMPONENTS).map(([name, create]) => {
    const call = (...args: unknown[]): unknown => warningOfProps(warn, () => Reflect.apply(create, undefined, args));
    return [name, Object.defineProperty(call, "name", { value: name })];
  });
  const toast: typeof ui.toast = (message, options) =>
    actingAs(actingHost() ?? awaitingHost(engine), () => ui.toast(message, options));
  return Object.freeze({ ...ui, ...Object.fromEntries(watched), toast });
}
