/** An aggregation as data, for whatever does not run it here. The names are those of `AggSpec`. */
export interface AggMethod {
  readonly name: string;
  readonly sortNames?: readonly string[];
  readonly weight?: string;
  readonly fraction?: number;
  readonly averages?: boolean;
  readonly includesNulls?: boolean;
  readonly sentinel?: unknown;
}
