// A toast is a node beside its panel's tree, so it reaches the page, and its handlers are called, as any other's are.

import { functionOf, optionsOf } from "../api/arguments/arguments.ts";
import { describeValue } from "../engine/errors/describe-value.ts";
import { actingHost } from "./acting-host.ts";
import type { HookHost } from "./hooks/rendering.ts";

export interface ToastOptions {
  readonly variant?: "neutral" | "positive" | "negative" | "info";
  /** In milliseconds, and 5,000 at least. Without one, or with an action, the toast stays until it is closed. */
  readonly timeout?: number;
  /** Adds a button, which calls `onAction`. */
  readonly actionLabel?: string;
  readonly onAction?: () => unknown;
  readonly shouldCloseOnAction?: boolean;
  /** Called once, however it closes. */
  readonly onClose?: () => unknown;
}

const VARIANTS: readonly string[] = ["neutral", "positive", "negative", "info"];

/** In one panel. A further one closes the oldest. */
const MOST_TOASTS: number = 20;

let toastCount: number = 0;

function checked(given: ToastOptions | undefined): ToastOptions {
  const known = ["variant", "timeout", "actionLabel", "onAction", "shouldCloseOnAction", "onClose"] as const;
  const options = optionsOf(given, known);
  const { variant, timeout, actionLabel, onAction, onClose, shouldCloseOnAction } = options;
  const expect = (name: keyof ToastOptions, isRight: boolean, expected: string): void => {
    if (isRight || (options[name] ?? null) === null) return;
    throw new TypeError(`${name} of ui.toast must be ${expected}, but is ${describeValue(options[name])}.`);
  };
  expect("variant", VARIANTS.includes(variant as string), `one of ${VARIANTS.join(", ")}`);
  expect("timeout", typeof timeout === "number" && timeout >= 0, "a number of milliseconds");
  expect("actionLabel", typeof actionLabel === "string", "text");
  expect("shouldCloseOnAction", typeof shouldCloseOnAction === "boolean", "a Boolean");
  if (onClose) functionOf(onClose, "onClose of ui.toast");
  if (onAction) functionOf(onAction, "onAction of ui.toast");
  if (onAction && !actionLabel) throw new TypeError("onAction of ui.toast needs an actionLabel for its button.");
  return options;
}

export function showToast(host: HookHost, message: unknown, given: ToastOptions | undefined): void {
  if (!["string", "number", "bigint"].includes(typeof message))
    throw new TypeError(`ui.toast takes its message as text, but got ${describeValue(message)}.`);
  const { onClose, ...options } = checked(given);
  if (!host.hasPage()) {
    host.engine.host.log("info", `Toast: ${message}`);
    return;
  }
  const id = `toast ${++toastCount}`;
  const close = (): void => {
    if (!host.toasts.delete(id)) return;
    host.noteToasts();
    if (onClose) host.enqueue(onClose);
  };
  host.toasts.set(id, { type: "toast", id, props: { ...options, onClose: close }, children: [String(message)] });
  host.noteToasts();
  const [oldest] = host.toasts.values();
  if (oldest !== undefined && host.toasts.size > MOST_TOASTS) (oldest.props.onClose as () => void)();
}

/**
 * Shows a short message over the panel whose render, effect or handler calls it.
 * @example ui.toast("Order sent", { variant: "positive", timeout: 5000 });
 */
export function toast(message: string, options?: ToastOptions): void {
  const host = actingHost();
  if (host === undefined) {
    throw new Error(
      "ui.toast can be called only in a render, an effect or a handler. In a listener or a timer, pass a function that calls it to the queue of ui.useRenderQueue().",
    );
  }
  showToast(host, message, options);
}
