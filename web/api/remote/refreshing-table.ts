import type { Poller, RefreshStatus } from "../../remote/sources/poller.ts";
import type { Refreshing } from "../../remote/sources/refreshing.ts";
import { Table } from "../table/table.ts";

/** A local table that a server keeps up to date. The requests end when it is released. */
export class RefreshingTable extends Table {
  readonly #poller: Poller;

  /** @internal */
  constructor({ createNode, poller }: Refreshing) {
    super(createNode());
    this.#poller = poller;
  }

  /**
   * The state of the connection, and how many results it has brought.
   * @example const { state, lastProblem } = (await remote.live()).status();
   */
  status(): RefreshStatus {
    return this.#poller.status;
  }

  /**
   * Ends the requests for good. The table keeps its rows.
   * @example (await remote.live()).disconnect();
   */
  disconnect(): void {
    this.#poller.close();
  }
}
