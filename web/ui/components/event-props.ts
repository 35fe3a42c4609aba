// The events that many components have in common.

interface Modifiers {
  readonly shiftKey: boolean;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
  readonly altKey: boolean;
}

export interface FocusChange {
  readonly type: "focus" | "blur";
  /** The `name` of the component. */
  readonly target: string | null;
  /** The `name` of the one that the focus comes from or goes to. */
  readonly relatedTarget: string | null;
  /** A field's value, as a form would submit it. */
  readonly value: string | null;
}

export interface KeyStroke extends Modifiers {
  readonly key: string;
  readonly code: string;
  readonly repeat: boolean;
}

export interface PressPhase extends Modifiers {
  readonly type: "pressstart" | "pressend" | "pressup";
  readonly pointerType: "mouse" | "pen" | "touch" | "keyboard";
  readonly target: string | null;
}

export interface FocusProps {
  readonly onFocus?: (event: FocusChange) => unknown;
  readonly onBlur?: (event: FocusChange) => unknown;
  readonly onFocusChange?: (isFocused: boolean) => unknown;
  readonly onKeyDown?: (event: KeyStroke) => unknown;
  readonly onKeyUp?: (event: KeyStroke) => unknown;
}

export interface PressPhaseProps {
  readonly onPressStart?: (event: PressPhase) => unknown;
  readonly onPressEnd?: (event: PressPhase) => unknown;
  readonly onPressUp?: (event: PressPhase) => unknown;
  readonly onPressChange?: (isPressed: boolean) => unknown;
}
