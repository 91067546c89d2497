import type { z } from "zod";
import type { Scope } from "~/server/access/scope";
import type { zipView } from "~/server/files/zip-view";
import { toTroubleView } from "./evidence-trouble";
import { findEvidence } from "./evidence-view";

export async function bundleEvidence(scope: Scope, id: string): Promise<z.input<typeof zipView>> {
  const [row, { zipSync }] = await Promise.all([findEvidence(scope, id, {}), import("fflate")]);
  const about = { runId: row.runId, capturedAt: row.createdAt, ...toTroubleView(JSON.parse(row.trouble)) };
  const files = Object.entries({
    "about.json": Buffer.from(JSON.stringify(about, null, 2)),
    "screenshot.png": row.screenshot,
    // As .html, a double click would run the portal's scripts.
    "dom.html.txt": row.dom,
    "console.log": row.console,
    "requests.har": row.har,
    "trace.zip": row.trace,
  }).flatMap(([name, bytes]) => (bytes ? [[name, bytes] as const] : []));
  const base64 = Buffer.from(zipSync(Object.fromEntries(files), { level: 1 })).toString("base64");
  return { name: `evidence-${id}.zip`, mediaType: "application/zip", base64 };
}
