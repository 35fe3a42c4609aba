import { pieces } from "virtual:code-texts";
import { onTestFinished } from "vitest";
import { KERNELS } from "../../operators/testing/rig.ts";
import { ManualClock } from "../../time/manual-clock.ts";
import { isSmallEnough } from "../message-size.ts";
import { isWorkerMessage } from "../protocol.ts";
import { ScriptServer } from "../script-server.ts";

function* nodesIn(children) {
  for (const child of children.filter((item) => typeof item !== "string")) yield* [child, ...nodesIn(child.children)];
}

const textOf = (child) =>
  typeof child === "string" ? child : (child.props.message ?? child.children.map(textOf).join("|"));

/** Plays the page's part against the worker's end of the protocol, on the manual clock. `history` lists its URLs. */
export async function createPageRig(url = "/", { language, onFinished = onTestFinished } = {}) {
  const clock = new ManualClock(1_704_205_800_000_000_000n);
  const messages = [];
  const history = [url];
  const locate = () =>
    server.receive({
      type: "location",
      location: { url: history.at(-1), prefix: "/app/7", scheme: "https", netloc: "example.test" },
    });
  const servePiece = async ({ requestId, request }) =>
    server.receive({ type: "answer", requestId, answer: { value: (await pieces[request.name]()).default } });
  const server = new ScriptServer((original) => {
    const message = structuredClone(original);
    if (!isSmallEnough(message)) throw new Error(`The page would refuse this ${message.type} as too large`);
    if (!isWorkerMessage(message)) throw new Error(`The page would refuse ${JSON.stringify(message)}`);
    messages.push(message);
    if (message.request?.kind === "libraryCode") void servePiece(message);
    if (message.type !== "navigate") return;
    history.splice(message.replace ? -1 : history.length, 1, message.url);
    void locate();
  }, clock);
  onFinished(() => clock.close());
  await server.receive({ type: "start", wasm: KERNELS });
  await locate();

  const send = async (message) => {
    await server.receive(message);
    await clock.advance(0n);
  };
  const tree = (panel = "app") =>
    messages.findLast((message) => message.type === "widget" && message.panel === panel)?.children ?? [];
  const nodes = (type, panel) => [...nodesIn(tree(panel))].filter((node) => node.type === type);
  const run = async (source) => {
    await send({ type: "run", source, ...(language && { language }) });
    const { failure } = messages.findLast((message) => message.type === "ran");
    if (failure !== null) throw new Error(failure.message);
  };
  return {
    server,
    messages,
    history,
    send,
    run,
    tree,
    nodes,
    advance: (duration) => clock.advance(duration),
    /** A panel's texts, with | between them. */
    text: (panel) => tree(panel).map(textOf).join("|"),
    emit: (node, handler, ...args) => send({ type: "event", id: node.id, handler, args }),
    /** Goes somewhere as the address bar would. */
    go: async (destination) => {
      history.push(destination);
      await locate();
      await clock.advance(0n);
    },
    /** The console so far. */
    lines: async () => {
      await run("");
      return messages.flatMap((message) => (message.type === "log" ? message.entries.map((entry) => entry.text) : []));
    },
    stats: () => server.session.engine.stats(),
  };
}
