// What builds figures. It loads when a script names one.

export { Figure } from "./figure.ts";
