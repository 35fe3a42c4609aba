export const CONTROLS = {};
