import type { Host } from "../../engine/host.ts";
import { PYTHON_PARTS } from "../../script/python/pieces.ts";
import type { HostAnswer, HostRequest } from "../../script/remote-host.ts";

const MOST_UNANSWERED: number = 1_000;

/** What a sandbox can get from the page. Each method rejects with the reason to give the script. */
export type PageServices = Pick<Host, HostRequest["kind"]>;

async function serve(
  services: PageServices,
  request: HostRequest,
): Promise<Exclude<HostAnswer, { refusal: string }>["value"]> {
  switch (request.kind) {
    case "saveFile":
      await services.saveFile(request.name, request.content);
      return undefined;
    case "store":
      return services.store(request.name, request.call);
    case "libraryCode":
      return services.libraryCode(request.name).catch((cause: unknown) => {
        const text = PYTHON_PARTS.includes(request.name)
          ? `The first use of Python needs the network. Connect, and run again or reload the page. (${String(cause)})`
          : `The code for this could not be loaded: ${String(cause)}`;
        throw new Error(text, { cause });
      });
    default:
      return services[request.kind](request.name);
  }
}

/** The page's side of one sandbox's requests. */
export class HostRequests {
  readonly #services: PageServices;
  #unanswered: number = 0;

  constructor(services: PageServices) {
    this.#services = services;
  }

  /** It never rejects. */
  async answer(request: HostRequest): Promise<HostAnswer> {
    if (this.#unanswered >= MOST_UNANSWERED) {
      const count = MOST_UNANSWERED.toLocaleString("en-US");
      return { refusal: `${count} requests for files, downloads and secrets are already waiting.` };
    }
    this.#unanswered += 1;
    try {
      return { value: await serve(this.#services, request) };
    } catch (error) {
      return { refusal: (error as Error).message };
    } finally {
      this.#unanswered -= 1;
    }
  }
}
