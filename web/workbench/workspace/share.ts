import type { Notice } from "../../shell/notices/notice-list.ts";
import type { ScriptContent } from "./schema.ts";

/** Copies a link that holds the script, and gives the notice that says how that went. */
export async function shareScript(script: ScriptContent): Promise<Notice> {
  const key = "share";
  const code = await import("./transfer/share-link.ts").catch(() => null);
  if (code === null) {
    return { key, tone: "warning", text: "Sharing could not be loaded. Reload the page to try again." };
  }
  let link: string;
  try {
    link = new URL(`#/new?share=${await code.encodeShare(script)}`, location.href).href;
  } catch (error) {
    return { key, tone: "warning", text: (error as Error).message };
  }
  try {
    await navigator.clipboard.writeText(link);
    return { key, tone: "info", text: "Link copied. It holds this script, but none of your files or secrets." };
  } catch {
    return { key, tone: "info", text: "The browser did not let the page copy the link. Here it is:", code: link };
  }
}
