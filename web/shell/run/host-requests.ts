import type { HostAnswer, HostRequest } from "../../script/remote-host.ts";
import { downloadLibrary } from "../../worker/sandbox.ts";

/** What a sandbox can get from the page. Each method rejects with the reason to give the script. */
export interface PageServices {
  readFile(name: string): Promise<Blob>;
  secret(name: string): Promise<string>;
  saveFile(name: string, content: Blob): Promise<void>;
}

async function serve(services: PageServices, request: HostRequest): Promise<Blob | string | undefined> {
  switch (request.kind) {
    case "saveFile":
      await services.saveFile(request.name, request.content);
      return undefined;
    case "libraryCode":
      return downloadLibrary(request.name).catch((cause: unknown) => {
        throw new Error(`The code for this file format could not be loaded: ${String(cause)}`, { cause });
      });
    default:
      return services[request.kind](request.name);
  }
}

/** The page's side of a sandbox's request. It never rejects. */
export function answerSandbox(services: PageServices, request: HostRequest): Promise<HostAnswer> {
  return serve(services, request).then(
    (value) => ({ value }),
    (error: Error) => ({ refusal: error.message }),
  );
}
