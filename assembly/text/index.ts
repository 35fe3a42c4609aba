export * from "./concatenate";
export * from "./search";
export * from "./substring";
