import type { LibraryFunction } from "./definition.ts";

export const TIME_FUNCTIONS: readonly LibraryFunction[] = [];

/** Each overload's first parameter is the receiver. A static method has its class in its name: `LocalDate.of`. */
export const TIME_METHODS: readonly LibraryFunction[] = [];
