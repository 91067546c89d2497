// A queued workflow for each case, and a step for each model call and tool call.
import { DBOS } from "@dbos-inc/dbos-sdk";
import { until } from "../until";
import { workCase } from "./agent";
import { atOnce, serve, settings } from "./serve";

const QUEUE = "refunds";
const ADDED_AT_ONCE = 10;

const refund = DBOS.registerWorkflow(
  (order: string) => workCase(order, (work) => DBOS.runStep(work, { name: "turn" })),
  { name: "refund" },
);

// Its pool is as large as a Casework worker's connections, and it polls its queue far more often than by default.
DBOS.setConfig({
  name: "bench",
  systemDatabaseUrl: settings.DATABASE_URL,
  systemDatabasePoolSize: 20,
  logLevel: "error",
});
await DBOS.launch();
await DBOS.registerQueue(QUEUE, { workerConcurrency: settings.CONCURRENCY, minPollingIntervalMs: 20 });

await serve(async (orders) => {
  await atOnce(ADDED_AT_ONCE, orders, (order) =>
    DBOS.startWorkflow(refund, { queueName: QUEUE, workflowID: order })(order),
  );
  const unfinished = () => DBOS.listWorkflows({ status: ["ENQUEUED", "PENDING"], limit: 1 });
  await until("the workflows to end", async () => (await unfinished()).length === 0, { everyMs: 100 });
  const [failed] = await DBOS.listWorkflows({ status: "ERROR", limit: 1 });
  if (failed) throw failed.error;
});
