// The spellings of Deephaven's Java API. Each only calls the plain function that the manual describes.

import type { LiveSourceFunctions } from "./live-sources.ts";
import type { ColumnTypes } from "./table-definition.ts";
import type { TablePublisher, TablePublisherOptions } from "./table-publisher.ts";

export function createJavaAliases(plain: LiveSourceFunctions): Record<string, unknown> {
  return {
    TablePublisher: {
      of: (
        name: string,
        definition: ColumnTypes,
        onFlush: TablePublisherOptions["onFlush"] = null,
        onShutdown: TablePublisherOptions["onShutdown"] = null,
      ): TablePublisher => plain.tablePublisher(name, definition, { onFlush, onShutdown }).publisher,
    },
    RingTableTools: { of: plain.ringTable },
    BlinkTableTools: { blinkToAppendOnly: plain.blinkToAppendOnly },
    AddOnlyToBlinkTableAdapter: { toBlink: plain.addOnlyToBlink },
    toBlink: plain.addOnlyToBlink,
  };
}
