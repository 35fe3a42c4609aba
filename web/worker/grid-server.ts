import { messageOf } from "../models/query/apply-query.ts";
import type { LiveQueries } from "../models/query/live-queries.ts";
import type { GridMessage, PostToPage, WorkerMessage } from "./protocol.ts";

/** Carries a message of a grid or a table's panel to the model, and what comes of it back. */
export async function serveGrid(grids: LiveQueries, message: GridMessage, post: PostToPage): Promise<void> {
  const { panel } = message;
  const reply = (ticket: number, answer: Promise<WorkerMessage>): Promise<void> =>
    answer.then(post).catch((error: unknown) => post({ type: "refusal", ticket, reason: messageOf(error) }));
  switch (message.type) {
    case "subscribe":
      return grids.subscribe(panel, message.viewport, (content) => post({ type: "viewport", panel, content }));
    case "unsubscribe":
      return grids.unsubscribe(panel);
    case "gridRequest":
      return post({
        type: "gridAnswer",
        requestId: message.requestId,
        answer: await grids.ask(panel, message.request),
      });
    case "query":
      grids.watchQuery(panel, (report) => post({ ...report, panel }));
      return grids.setQuery(panel, message.query);
    case "chooseKey":
      return grids.chooseKey(panel, message.id);
    case "sampleRows": {
      const { ticket } = message;
      return reply(
        ticket,
        grids.sampleRows(panel).then((sample) => ({ type: "rowSample", ticket, sample })),
      );
    }
    case "writeFile": {
      const { ticket } = message;
      return reply(
        ticket,
        grids.writeFile(panel, message).then((file) => ({ type: "file", ticket, ...file })),
      );
    }
  }
}
