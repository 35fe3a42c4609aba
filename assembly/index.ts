// The module's exports. Addresses and counts cross the boundary as 32-bit integers, and Booleans as 0 or 1.

export * from "./aggregate/best";
export * from "./aggregate/extremes";
export * from "./aggregate/float-bins";
export {
  groupsAddRows,
  groupsCapacity,
  groupsCreate,
  groupsEndCycle,
  groupsEnsureIndex,
  groupsFind,
  groupsFindCells,
  groupsFirstsOfNew,
  groupsHaveWindow,
  groupsInserted,
  groupsKeyWords,
  groupsList,
  groupsMarkCodes,
  groupsSetRows,
  groupsTouchedCount,
} from "./aggregate/groups";
export * from "./aggregate/moments";
export * from "./aggregate/moving";
export * from "./aggregate/percentile";
export * from "./aggregate/sum";
export * from "./calendar/index";
export * from "./columnar/index";
export * from "./csv/index";
export * from "./exact/index";
export { familyCreate, familyFindCycle } from "./hierarchy/family";
export * from "./hierarchy/lineage";
export { outlineCreate, outlineShow, outlineShrink } from "./hierarchy/outline";
export * from "./json/index";
export * from "./keys/buckets";
export * from "./keys/distinct";
export * from "./keys/intervals";
export { layoutCreate, layoutSetWord } from "./keys/layout";
export * from "./keys/leaders";
export * from "./keys/runs";
export * from "./keys/sort";
export { keysDecode, keysEncode, keysPack } from "./keys/words";
export * from "./math/index";
export {
  free as heapFree,
  heapAllocate,
  heapCopy,
  heapReallocate,
  heapUsedBytes,
  ownerBytes,
  ownerClear,
  ownerCreate,
} from "./memory/heap";
export * from "./plot/index";
export * from "./pool/array";
export * from "./pool/array-parts";
export * from "./pool/decoded-size";
export { draftsFinish, draftsMark, draftsRelease, draftsTake } from "./pool/drafts";
export * from "./pool/joined-texts";
export {
  markCode as poolMarkCode,
  poolByteLength,
  poolBytes,
  poolCreate,
  poolIntern,
  poolIsMarked,
  poolKind,
  poolMark,
  poolSweep,
} from "./pool/pool";
export * from "./rows/column";
export * from "./rows/id-set";
export * from "./rows/ids";
export * from "./rows/kept-places";
export * from "./rows/pairs";
export * from "./rows/runs";
export { savedAdd, savedCreate, savedMarkCodes, savedOverlay } from "./rows/saved-cells";
export { sequenceDropUnfinished } from "./rows/sequence";
export * from "./rows/sequence-batch";
export * from "./rows/sequence-sorted";
export * from "./text/index";
export * from "./vector/arithmetic";
export * from "./vector/cast";
export * from "./vector/compare";
export {
  maskAnyNull,
  maskBlend,
  maskCombine,
  maskCompress,
  maskCount,
  maskDifferences,
  maskExpand,
  maskNot,
  maskPresent,
  maskTest,
} from "./vector/mask";
export * from "./vector/move";
export { vectorOverflow } from "./vector/overflow";
export * from "./vector/random";
export * from "./window/index";
