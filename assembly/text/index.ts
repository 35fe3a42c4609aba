export * from "../keys/distinct";
export * from "../pool/array-parts";
export * from "./concatenate";
export * from "./search";
export * from "./substring";
