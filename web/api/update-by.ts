export const UPDATE_BY_GLOBALS: Readonly<Record<string, unknown>> = {};
