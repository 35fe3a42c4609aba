/** Which rows of a rollup a recorder is for. */
export const NodeType = Object.freeze({ Aggregated: "Aggregated", Constituent: "Constituent" } as const);

export type NodeType = (typeof NodeType)[keyof typeof NodeType];
