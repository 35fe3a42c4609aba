import type { Control } from "../controls/control.ts";
import { InputValue } from "../controls/input-value.ts";
import type { NodeProps } from "../controls/props.ts";

export interface OpenOwner {
  refresh(): void;
  onOpenChange(isOpen: boolean): void;
}

/** For a control whose own node has the props. */
export function openOwnerOf(control: Control): OpenOwner {
  return {
    refresh: () => control.requestUpdate(),
    onOpenChange: (isOpen) => control.context.emit(control.node, "onOpenChange", isOpen),
  };
}

/** Whether a popup is open, by `isOpen`, `defaultOpen` and `onOpenChange`. */
export class OpenState {
  readonly #value: InputValue;
  #mayOpen: boolean = true;

  constructor(owner: OpenOwner) {
    this.#value = new InputValue({
      send: (isOpen) => owner.onOpenChange(isOpen === true),
      refresh: () => owner.refresh(),
      isInUse: () => false,
    });
  }

  get isOpen(): boolean {
    return this.#mayOpen && this.#value.current === true;
  }

  /** Takes the props of a render. `hasMoved` is a control's. */
  receive({ isOpen, defaultOpen }: NodeProps, mayOpen: boolean, hasMoved: boolean = false): void {
    this.#mayOpen = mayOpen;
    this.#value.receive(isOpen, defaultOpen, hasMoved ? "ifNewDefault" : "never");
  }

  set(isOpen: boolean): void {
    if (isOpen !== (this.#value.current === true) && (this.#mayOpen || !isOpen)) {
      this.#value.set(isOpen);
    }
  }
}
