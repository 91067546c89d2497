import { z } from "zod";
import { batchView, estimateView, listedBatchView } from "~/server/agent-tests/batch-view";
import { deleteTest } from "~/server/agent-tests/delete-test";
import { addAnswer, answerInput, editInput, editTest, removeAnswer } from "~/server/agent-tests/edit-test";
import { getGate, requireTests } from "~/server/agent-tests/gate";
import { getBatch, listBatches } from "~/server/agent-tests/get-batch";
import { getTest, listTests } from "~/server/agent-tests/get-test";
import { estimateBatch, planInput } from "~/server/agent-tests/plan-batch";
import { saveInput, saveRunAsTest } from "~/server/agent-tests/save-test";
import { batchInput, startBatch } from "~/server/agent-tests/start-batch";
import { stopBatch } from "~/server/agent-tests/stop-batch";
import { gateView, testSummaryView, testView } from "~/server/agent-tests/test-view";
import { idField } from "~/server/platform/fields";
import { procedure, router } from "../trpc";

const agent = z.strictObject({ slug: z.string() });
const test = z.strictObject({ id: idField("test") });
const batch = z.strictObject({ id: idField("batch of tests") });

export const testsRouter = router({
  list: procedure("viewer", "GET /agents/{slug}/tests")
    .input(agent)
    .output(z.object({ items: z.array(testSummaryView) }))
    .query(({ ctx, input }) => listTests(ctx.scope, input.slug)),
  get: procedure("viewer", "GET /tests/{id}")
    .input(test)
    .output(testView)
    .query(({ ctx, input }) => getTest(ctx.scope, input.id)),
  save: procedure("builder", "POST /tests")
    .input(saveInput)
    .output(testView)
    .mutation(({ ctx, input }) => saveRunAsTest(ctx.scope, input)),
  update: procedure("builder", "PATCH /tests/{id}")
    .input(editInput)
    .output(testView)
    .mutation(({ ctx, input }) => editTest(ctx.scope, input)),
  addAnswer: procedure("builder", "POST /tests/{id}/recording")
    .input(answerInput)
    .output(testView)
    .mutation(({ ctx, input }) => addAnswer(ctx.scope, input)),
  removeAnswer: procedure("builder", "DELETE /tests/{id}/recording/{index}")
    .input(test.extend({ index: z.int().min(0).describe("Its place among the recorded calls, from 0.") }))
    .output(testView)
    .mutation(({ ctx, input }) => removeAnswer(ctx.scope, input)),
  delete: procedure("builder", "DELETE /tests/{id}")
    .input(test)
    .output(z.object({ id: z.string() }))
    .mutation(({ ctx, input }) => deleteTest(ctx.scope, input.id)),
  estimate: procedure("viewer", "POST /agents/{slug}/test-estimate")
    .input(planInput)
    .output(estimateView)
    .query(({ ctx, input }) => estimateBatch(ctx.scope, input)),
  run: procedure("builder", "POST /agents/{slug}/test-batches")
    .input(batchInput)
    .output(batchView)
    .mutation(({ ctx, input }) => startBatch(ctx.scope, input)),
  batches: procedure("viewer", "GET /agents/{slug}/test-batches")
    .input(agent)
    .output(z.object({ items: z.array(listedBatchView) }))
    .query(({ ctx, input }) => listBatches(ctx.scope, input.slug)),
  batch: procedure("viewer", "GET /test-batches/{id}")
    .input(batch)
    .output(batchView)
    .query(({ ctx, input }) => getBatch(ctx.scope, input.id)),
  stop: procedure("builder", "POST /test-batches/{id}/stop")
    .input(batch)
    .output(batchView)
    .mutation(({ ctx, input }) => stopBatch(ctx.scope, input.id)),
  gate: procedure("viewer", "GET /agents/{slug}/test-gate")
    .input(agent)
    .output(gateView)
    .query(({ ctx, input }) => getGate(ctx.scope, input.slug)),
  require: procedure("builder", "PUT /agents/{slug}/test-gate")
    .input(agent.extend({ required: z.boolean() }))
    .output(gateView)
    .mutation(({ ctx, input }) => requireTests(ctx.scope, input)),
});
