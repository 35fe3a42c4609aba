import type { WrittenFile } from "../../api/files/file-writing.ts";
import {
  type ColumnStatistics,
  EMPTY_QUERY,
  type PartitionKeys,
  type QueryOutcome,
  type RowSample,
  type TableQuery,
} from "../../models/query/table-query.ts";
import type { ScriptRun } from "../../workbench/run/script-run.ts";
import type { WorkerMessage } from "../../worker/protocol.ts";
import type { QueryReply } from "../../worker/query-protocol.ts";
import { gridSettings } from "../grid/grid-settings.ts";

/** A filter of a large table takes a while, so it waits for a pause in the typing. */
const TYPING_PAUSE_MS: number = 200;

let lastTicket: number = 0;

/** One panel's query, and what the worker last said of it. It fires "change" when either changes. */
export class QueryLink extends EventTarget {
  query: TableQuery = EMPTY_QUERY;
  outcome: QueryOutcome;
  keys: PartitionKeys | null = null;
  statistics: ColumnStatistics | null = null;
  readonly #run: ScriptRun;
  readonly #panel: string;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(run: ScriptRun, panel: string) {
    super();
    this.#run = run;
    this.#panel = panel;
    this.outcome = { problems: [], filterScript: [panel], sortScript: [] };
  }

  /** Gives the function that ends the link. */
  connect(): () => void {
    const stop = this.#run.listen((message) => this.#receive(message));
    const followZone = (): void => this.change({ zone: gridSettings.zone });
    gridSettings.addEventListener("change", followZone);
    followZone();
    return () => {
      gridSettings.removeEventListener("change", followZone);
      clearTimeout(this.#timer);
      stop();
    };
  }

  change(parts: Partial<TableQuery>): void {
    this.type(parts);
    this.flush();
  }

  /** A change that more of its kind may follow at once. */
  type(parts: Partial<TableQuery>): void {
    this.query = { ...this.query, ...parts };
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), TYPING_PAUSE_MS);
    this.dispatchEvent(new Event("change"));
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#run.send({ type: "query", panel: this.#panel, query: this.query });
  }

  filterOf(column: string): string {
    return this.query.filters.find(([name]) => name === column)?.[1] ?? "";
  }

  /** The query's filters, with another for one column. */
  withFilter(column: string, text: string): Pick<TableQuery, "filters"> {
    const others = this.query.filters.filter(([name]) => name !== column);
    return { filters: text === "" ? others : [...others, [column, text]] };
  }

  chooseKey(id: string): void {
    this.#run.send({ type: "chooseKey", panel: this.#panel, id });
  }

  async sampleRows(): Promise<RowSample> {
    const ticket = ++lastTicket;
    this.#run.send({ type: "sampleRows", panel: this.#panel, ticket });
    return (await this.#reply(ticket, "rowSample")).sample;
  }

  writeFile(name: string, columns: readonly string[]): Promise<WrittenFile> {
    const ticket = ++lastTicket;
    const { escapesFormulas } = gridSettings.current;
    this.#run.send({ type: "writeFile", panel: this.#panel, ticket, name, columns, escapesFormulas });
    return this.#reply(ticket, "file");
  }

  /** Takes one answer only, so a script that forges messages can save no file that the user did not ask for. */
  #reply<Type extends QueryReply["type"]>(ticket: number, type: Type): Promise<Extract<QueryReply, { type: Type }>> {
    return new Promise((resolve, reject) => {
      const stop = this.#run.listen((message) => {
        if (!("ticket" in message) || message.ticket !== ticket) return;
        stop();
        if (message.type === type) resolve(message as Extract<QueryReply, { type: Type }>);
        else reject(new Error(message.type === "refusal" ? message.reason : "The script gave a wrong answer."));
      });
    });
  }

  #receive(message: WorkerMessage): void {
    if (!("panel" in message) || message.panel !== this.#panel) return;
    if (message.type === "queryOutcome") this.outcome = message.outcome;
    else if (message.type === "partitionKeys") this.keys = message.keys;
    else if (message.type === "statistics") this.statistics = message.statistics;
    else return;
    this.dispatchEvent(new Event("change"));
  }
}
