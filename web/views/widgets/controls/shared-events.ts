// Tells the script of the focus, of keys, and of the phases of a press.

import { ref } from "lit/directives/ref.js";
import type { WidgetNode } from "../../../models/widget-data.ts";
import type { WidgetContext } from "../renderer.ts";
import { type NodeProps, propText } from "./props.ts";

interface Reporter {
  readonly node: WidgetNode;
  readonly context: WidgetContext;
  readonly formValue?: string | null;
  sendWaitingEdit?(): void;
}

const REPORTERS: WeakMap<Element, Reporter> = new WeakMap();

function nameAround(target: EventTarget | null): string | null {
  if (!(target instanceof Element)) {
    return null;
  }
  const reporter = REPORTERS.get(target);
  return reporter === undefined ? nameAround(target.parentElement) : propText(reporter.node.props.name) || null;
}

function modifiersOf(event: Event): NodeProps {
  const { shiftKey = false, ctrlKey = false, metaKey = false, altKey = false } = event as KeyboardEvent;
  return { shiftKey, ctrlKey, metaKey, altKey };
}

function listen(element: HTMLElement): void {
  const current = (): Reporter => REPORTERS.get(element) as Reporter;
  const emit = (handler: string, value: NodeProps | boolean): void =>
    current().context.emit(current().node, handler, value);
  /** What has pressed it, for as long as it is down. */
  let pointerType: string | undefined;
  const emitPhase = (handler: string, type: string, event: Event): void =>
    emit(handler, { type, pointerType: pointerType ?? null, target: nameAround(element), ...modifiersOf(event) });

  function start(event: Event, by: string): void {
    const { node, context } = current();
    if (pointerType !== undefined || node.props.isDisabled || node.props.isPending || context.isStopped) {
      return;
    }
    pointerType = by;
    emitPhase("onPressStart", "pressstart", event);
    emit("onPressChange", true);
  }

  function end(event: Event): void {
    if (pointerType === undefined) {
      return;
    }
    if (event.type.endsWith("up")) {
      emitPhase("onPressUp", "pressup", event);
    }
    emitPhase("onPressEnd", "pressend", event);
    emit("onPressChange", false);
    pointerType = undefined;
  }

  /** The help beside a field's label is no part of the field. */
  function isOwn(target: EventTarget | null): boolean {
    return target instanceof Element && element.contains(target) && !element.contains(target.closest(".ui-field-help"));
  }

  function onFocus({ type, target, relatedTarget }: FocusEvent): void {
    if (!isOwn(target) || isOwn(relatedTarget)) {
      return;
    }
    const isFocused = type === "focusin";
    emit(isFocused ? "onFocus" : "onBlur", {
      type: isFocused ? "focus" : "blur",
      target: nameAround(element),
      relatedTarget: nameAround(relatedTarget),
      value: current().formValue ?? null,
    });
    emit("onFocusChange", isFocused);
  }

  function onKey(event: KeyboardEvent): void {
    const { type, key, code, repeat, target } = event;
    if (!isOwn(target)) {
      return;
    }
    // A handler of Enter acts on what has been typed.
    if (key === "Enter" && current().node.handlers.includes("onKeyDown")) {
      current().sendWaitingEdit?.();
    }
    emit(type === "keydown" ? "onKeyDown" : "onKeyUp", { key, code, repeat, ...modifiersOf(event) });
    if (key === "Enter" || (key === " " && element.localName !== "a")) {
      if (type === "keyup") {
        end(event);
      } else if (!repeat) {
        start(event, "keyboard");
      }
    }
  }

  // Spectrum stops some keys on their way up.
  element.addEventListener("keydown", onKey, { capture: true });
  element.addEventListener("keyup", onKey, { capture: true });
  element.addEventListener("pointerdown", (event) => event.button === 0 && start(event, event.pointerType || "mouse"));
  for (const type of ["pointerup", "pointerleave", "pointercancel", "focusout"]) {
    element.addEventListener(type, end);
  }
  element.addEventListener("focusin", onFocus);
  element.addEventListener("focusout", onFocus);
}

export function reportEvents(element: HTMLElement, reporter: Reporter): void {
  if (!REPORTERS.has(element)) {
    listen(element);
  }
  REPORTERS.set(element, reporter);
}

/** The same, for an element of a template. */
export function sharedEvents(node: WidgetNode, context: WidgetContext): unknown {
  return ref((element) => element instanceof HTMLElement && reportEvents(element, { node, context }));
}
