import { SnapshotOperations } from "./snapshot-operations.ts";

export abstract class UpdateByOperations extends SnapshotOperations {}
