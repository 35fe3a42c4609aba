import { cp, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serveSite } from "../web/cli/site-server.ts";

const SUB_PATH: string = "a/b/";

/**
 * Serves the built site under a sub-path, where any address that assumes the root is a 404. It leaves the address in
 * the environment, and gives the function that ends it.
 */
export async function serveTestSite(): Promise<() => Promise<void>> {
  const root = await mkdtemp(join(tmpdir(), "tickpad-site-"));
  await cp(new URL("../dist/site", import.meta.url), join(root, SUB_PATH), { recursive: true });
  const server = await serveSite(root, 0);
  process.env.TICKPAD_TEST_URL = server.url + SUB_PATH;
  return async (): Promise<void> => {
    await server.close();
    await rm(root, { recursive: true });
  };
}
