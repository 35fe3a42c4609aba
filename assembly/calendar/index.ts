export { datesBinOrdinals, datesBinStarts } from "./bins";
export * from "./business";
export { timeAdd, timeBins, timeRound, timeScale } from "./counts";
export { datesAddPeriods, datesField, datesFromDays, datesFromFields } from "./dates";
export { periodsAddToInstants, periodsCombine, periodsPart } from "./periods";
export { timeLengthTexts, timeWallTexts } from "./text";
export { wallJoin, wallSplit, zonedPack, zonedUnpack } from "./wall";
export { zoneMissingSpan, zoneOffsetsAtInstants, zoneOffsetsAtWalls, zoneStoreSpan } from "./zones";
