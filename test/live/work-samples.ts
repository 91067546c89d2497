import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { createTRPCClient, httpLink, type TRPCClient } from "@trpc/client";
import type { AppRouter } from "~/server/api/router";
import { clusterFiles, embeddedUrl } from "~/server/platform/embedded-postgres-cluster";
import { withClient } from "~/server/platform/with-client";
import type { Template } from "~/server/templates/read-templates";
import { endProcesses, startCasework } from "../support/processes";
import type { Result, Work } from "./report";

type Api = TRPCClient<AppRouter>;

const MINUTES = 30;
/** Few, because each run at work can pass the budget by one reply. */
const AT_ONCE = "3";

/** Waits until every case has come to rest. If they cannot, it answers why. */
async function rest(api: Api): Promise<string | undefined> {
  for (const end = Date.now() + MINUTES * 60_000; Date.now() < end; await sleep(1000)) {
    const { items } = await api.queues.list.query({});
    const busy = items.filter(({ counts }) => counts.pending + counts.running > 0);
    if (busy.length === 0) return undefined;
    if (busy.every(({ counts, holds }) => counts.running === 0 && holds.length > 0)) return busy[0].holds[0].message;
  }
  return `The cases had not come to rest after ${MINUTES} minutes.`;
}

/** From the ledger, because the API gives a write as a sentence and not by its tool. */
async function readWrites(dataDir: string): Promise<{ caseId: string; tool: string }[]> {
  const url = embeddedUrl(dataDir, Number(fs.readFileSync(clusterFiles(dataDir).portFile, "utf8")));
  const { rows } = await withClient(url, (client) =>
    client.query(`select case_id as "caseId", slug || '_' || action as tool
      from effects join connections on connections.id = connection_id where effects.status = 'applied'`),
  );
  return rows;
}

async function readResults(api: Api, templates: Template[], dataDir: string): Promise<Result[]> {
  const { items: cases } = await api.cases.list.query({ label: "sample", limit: 1000 });
  const writes = await readWrites(dataDir);
  const results: Result[] = [];
  for (const { slug, samples } of templates) {
    for (const { title, expect, expectOfModel } of samples) {
      const { id, status, queue } = cases.find((each) => each.title === title);
      const { runs } = await api.cases.timeline.query({ id });
      const tools = writes.filter(({ caseId }) => caseId === id).map(({ tool }) => tool);
      results.push({
        template: slug,
        title,
        expected: { queue: slug, ...(expectOfModel ?? expect) },
        actual: { status, queue, code: runs.at(-1)?.failure?.code, writes: tools },
        byModel: runs.some(({ usage }) => usage.outputTokens > 0) && runs.every(({ routine }) => routine === null),
        usd: runs.reduce((sum, { usage }) => sum + usage.usd, 0),
      });
    }
  }
  return results;
}

/** Runs a Casework of its own in `dataDir`, whatever DATABASE_URL says. */
export async function workSamples(templates: Template[], { usd, dataDir }: { usd: number; dataDir: string }) {
  const { ANTHROPIC_API_KEY, ANTHROPIC_BASE_URL } = process.env;
  const key = randomBytes(32).toString("hex");
  const settings = { ANTHROPIC_API_KEY, ANTHROPIC_BASE_URL, CASEWORK_DATA_DIR: dataDir, CASEWORK_API_KEY: key };
  // Left to the default, a signal could end this process alone, and the worker would go on spending.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => endProcesses().then(() => process.exit(1)));
  try {
    const web = await startCasework("web", settings);
    const link = httpLink({ url: `${web.url}/api/trpc`, headers: { authorization: `Bearer ${key}` } });
    const api = createTRPCClient<AppRouter>({ links: [link] });

    // No worker runs yet, so no routine can take a sample before it is switched off.
    await api.workspace.update.mutate({ monthlyBudgetUsd: usd });
    for (const { slug, agents } of templates) {
      await api.templates.install.mutate({ slug, practice: true });
      for (const agent of agents) await api.routines.switchOff.mutate({ slug: agent.slug });
    }
    const worker = await startCasework("worker", { ...settings, CASEWORK_CONCURRENCY: AT_ONCE });
    const stoppedBecause = await rest(api);
    await worker.stop();

    const { spentUsd } = await api.workspace.get.query();
    return { results: await readResults(api, templates, dataDir), spentUsd, stoppedBecause } satisfies Work;
  } finally {
    await endProcesses();
  }
}
