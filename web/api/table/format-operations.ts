import { UpdateByOperations } from "./update-by-operations.ts";

export abstract class FormatOperations extends UpdateByOperations {}
