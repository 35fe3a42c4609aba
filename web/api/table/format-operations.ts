import { SourceOperations } from "./source-operations.ts";

export abstract class FormatOperations extends SourceOperations {}
