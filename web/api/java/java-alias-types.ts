// The types of the spellings in java-aliases.ts. The editor shows these comments, which point to the plain forms.

import type { TABLE_ATTRIBUTES } from "../../engine/attributes/attributes.ts";
import type { SnapshotOptions } from "../../operators/snapshot-when.ts";
import type { DurationLike } from "../../time/duration.ts";
import type { InstantLike } from "../../time/instant.ts";
import type { Varargs } from "../arguments/arguments.ts";
import type { InputTable } from "../sources/input-table.ts";
import type { LiveSourceFunctions } from "../sources/live-sources.ts";
import type { TablePublisher, TablePublisherOptions } from "../sources/table-publisher.ts";
import type { Filter } from "../table/filter.ts";
import type { JoinFunctions, MultiJoinTable } from "../table/join-functions.ts";
import type { SnapshotFlag } from "../table/snapshot-options.ts";
import type { Table } from "../table/table.ts";
import type { ColumnInfo, ColumnTypes, colDef } from "../table/table-definition.ts";

type PrimitiveName = "Boolean" | "Byte" | "Char" | "Short" | "Int" | "Long" | "Float" | "Double";
type TypeName = PrimitiveName | "String" | "Time" | "LocalDate" | "LocalTime" | "Duration";

export interface ColumnDefinitions extends Record<`of${TypeName}`, (name: string) => ColumnInfo> {
  readonly of: typeof colDef;
  readonly fromGenericType: typeof colDef;
}

export interface TimeTableSteps {
  period(period: DurationLike): this;
  startTime(startTime: InstantLike | null): this;
  blinkTable(blinkTable: boolean): this;
  build(): Table;
}

type TableReplayer = LiveSourceFunctions["TableReplayer"];

export interface JavaAliases {
  /** Another spelling of the options of `snapshotWhen`. */
  readonly SnapshotWhenOptions: {
    of(...args: readonly unknown[]): SnapshotOptions;
    readonly Flag: typeof SnapshotFlag;
  };
  /** Another spelling of `functionGeneratedTable`. */
  readonly FunctionGeneratedTableFactory: {
    create(generate: () => Table, ...triggers: Varargs<number | Table>): Table;
  };
  /** Another spelling of `Filter.or`. */
  readonly FilterOr: { readonly of: typeof Filter.or };
  /** Another spelling of `Filter.and`. */
  readonly FilterAnd: { readonly of: typeof Filter.and };
  /** Another spelling of `Filter.not`. */
  readonly FilterNot: { readonly of: typeof Filter.not };
  /** A column's name is a plain string, which these give back. */
  readonly ColumnName: { of(name: string): string; from(...names: Varargs<string>): string[] };
  /** Another spelling of `leftOuterJoin` and `fullOuterJoin`. */
  readonly OuterJoinTools: Pick<JoinFunctions, "leftOuterJoin" | "fullOuterJoin">;
  /** Another spelling of `multiJoin`. */
  readonly MultiJoinFactory: { of(...args: readonly unknown[]): MultiJoinTable };
  /** For `value instanceof Table`, and the keys of `getAttribute`. */
  readonly Table: typeof TABLE_ATTRIBUTES & { [Symbol.hasInstance](value: unknown): value is Table };
  /** Another spelling of `colDef`. */
  readonly ColumnDefinition: ColumnDefinitions;
  /** Another spelling of `inputTable`. */
  readonly AppendOnlyArrayBackedInputTable: { make(initial: ColumnTypes | Table): InputTable };
  /** Another spelling of `inputTable` with `keyCols`. */
  readonly KeyedArrayBackedInputTable: { make(initial: ColumnTypes | Table, ...keys: Varargs<string>): InputTable };
  /** For an input table's `addAsync` and `deleteAsync`. */
  readonly InputTableStatusListener: { readonly DEFAULT: object };
  /**
   * Another spelling of `timeTable`.
   * @example timeTableBuilder().period("PT1S").blinkTable(true).build();
   */
  timeTableBuilder(): TimeTableSteps;
  /** Another spelling of `tablePublisher`. */
  readonly TablePublisher: {
    of(
      name: string,
      definition: ColumnTypes,
      onFlush?: TablePublisherOptions["onFlush"],
      onShutdown?: TablePublisherOptions["onShutdown"],
    ): TablePublisher;
  };
  /** Another spelling of `TableReplayer`. */
  readonly Replayer: new (
    ...args: ConstructorParameters<TableReplayer>
  ) => InstanceType<TableReplayer> & { replay(table: Table, timeColumn: string): Table };
  /** Another spelling of `ringTable`. */
  readonly RingTableTools: { readonly of: LiveSourceFunctions["ringTable"] };
  /** Another spelling of `blinkToAppendOnly`. */
  readonly BlinkTableTools: Pick<LiveSourceFunctions, "blinkToAppendOnly">;
  /** Another spelling of `addOnlyToBlink`. */
  readonly AddOnlyToBlinkTableAdapter: { readonly toBlink: LiveSourceFunctions["addOnlyToBlink"] };
  /** Another spelling of `addOnlyToBlink`. */
  readonly toBlink: LiveSourceFunctions["addOnlyToBlink"];
  /** Another spelling of `timeWindow`. */
  readonly WindowCheck: { readonly addTimeWindow: LiveSourceFunctions["timeWindow"] };
  /** Another spelling of `timeWindow`. */
  readonly addTimeWindow: LiveSourceFunctions["timeWindow"];
}
