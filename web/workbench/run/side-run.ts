import { HostRequests, type PageServices } from "../../shell/run/host-requests.ts";
import type { WorkerMessage } from "../../worker/protocol.ts";
import { Sandbox } from "../../worker/sandbox.ts";
import { SITE_CODE } from "../../worker/site-code.ts";

const refuse = (): Promise<never> => Promise.reject(new Error("A preview only reads its own data."));

/** Runs a script of the page's own making in a sandbox apart, which gets these services and nothing else. */
export function runAside(
  source: string,
  services: Partial<PageServices>,
  onMessage: (message: WorkerMessage) => void,
): Sandbox {
  const refusals = { readFile: refuse, readScript: refuse, secret: refuse, saveFile: refuse, store: refuse };
  const requests = new HostRequests({ ...refusals, libraryCode: SITE_CODE.library, ...services });
  const sandbox: Sandbox = new Sandbox(SITE_CODE, async (message: WorkerMessage): Promise<void> => {
    if (message.type !== "request") return onMessage(message);
    sandbox.send({ type: "answer", requestId: message.requestId, answer: await requests.answer(message.request) });
  });
  sandbox.send({ type: "run", source });
  return sandbox;
}
