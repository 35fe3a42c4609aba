// For code that runs apart from any render or handler, as listeners and timers do.

import { functionOf } from "../../api/arguments/arguments.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { isProps } from "../element.ts";
import { showToast, type ToastOptions } from "../toast.ts";
import { currentRendering } from "./rendering.ts";
import { useCallback } from "./state.ts";

/**
 * A function that runs its argument just before the panel's next render, as a handler of that panel.
 * @example const queue = ui.useRenderQueue();
 */
export function useRenderQueue(): (task: () => unknown) => void {
  const { host } = currentRendering("useRenderQueue");
  return useCallback((task: () => unknown) => host.enqueue(functionOf(task, "The queue of useRenderQueue")), []);
}

export type SendEvent = (name: "toast" | "toast.event", params: ToastOptions & { readonly message: string }) => void;

/**
 * A function that sends the panel an event, from anywhere. The only event is "toast", with a message and its options.
 * @example const send = ui.useSendEvent();
 */
export function useSendEvent(): SendEvent {
  const { host } = currentRendering("useSendEvent");
  const send: SendEvent = (name, params) => {
    if (name !== "toast" && name !== "toast.event")
      throw new TypeError(`There is no event named ${describeValue(name)}. The only one is "toast".`);
    if (!isProps(params)) throw new TypeError(`A toast event takes { message }, but got ${describeValue(params)}.`);
    const { message, ...options } = params;
    showToast(host, message, options);
  };
  return useCallback(send, []);
}
