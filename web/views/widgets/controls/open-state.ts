import type { Control } from "./control.ts";
import { InputValue } from "./input-value.ts";

/** Whether a control's popup is open, by `isOpen`, `defaultOpen` and `onOpenChange`. */
export class OpenState {
  readonly #owner: Control;
  readonly #value: InputValue;
  #mayOpen: boolean = false;

  constructor(owner: Control) {
    this.#owner = owner;
    this.#value = new InputValue({
      send: (isOpen) => owner.context.emit(owner.node, "onOpenChange", isOpen),
      refresh: () => owner.requestUpdate(),
      isInUse: () => false,
    });
  }

  get isOpen(): boolean {
    return this.#mayOpen && this.#value.current === true;
  }

  /** Takes the props of a render. */
  receive(mayOpen: boolean): void {
    const { isOpen, defaultOpen } = this.#owner.node.props;
    this.#mayOpen = mayOpen;
    this.#value.receive(isOpen, defaultOpen);
  }

  set(isOpen: boolean): void {
    if (isOpen !== (this.#value.current === true) && (this.#mayOpen || !isOpen)) {
      this.#value.set(isOpen);
    }
  }
}
