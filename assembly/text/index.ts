export * from "./distinct";
