export { textReleaseRoom } from "./builder";
export * from "./concatenate";
export * from "./search";
export * from "./substring";
