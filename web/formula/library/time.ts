export { TIME_FUNCTIONS } from "./time/functions.ts";

// Each overload's first parameter is the receiver. A static method has its class in its name: `LocalDate.of`.
export { TIME_METHODS } from "./time/methods.ts";
