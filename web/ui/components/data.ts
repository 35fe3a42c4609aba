export const DATA_COMPONENTS = {};
