import { contentOf, Opaque } from "../../engine/opaque.ts";

export class SentinelValue extends Opaque<"Sentinel", unknown> {
  constructor(value: unknown) {
    super("Sentinel", value);
  }
}

/** The value that an argument stands for, whether or not it is wrapped in `Sentinel`. */
export function sentinelOf(argument: unknown): unknown {
  return argument instanceof SentinelValue ? contentOf(argument) : argument;
}
