// The package hands over the platform's own Temporal where there is one, and installs nothing globally.
export { Temporal } from "temporal-polyfill";
