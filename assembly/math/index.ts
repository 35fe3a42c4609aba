export * from "./runs";
export { spansFill, spansOfArrays, spansOfLength, spansToArrays } from "./span";
