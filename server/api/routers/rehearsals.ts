import { z } from "zod";
import { idField } from "~/server/platform/fields";
import { pageSchema } from "~/server/platform/paging";
import { answerRehearsal, rehearsalAnswerInput } from "~/server/rehearsals/answer-rehearsal";
import { dryRun, dryRunInput } from "~/server/rehearsals/dry-run";
import { getRehearsal, listDryRuns, rehearsalSummary, rehearsalView } from "~/server/rehearsals/read-rehearsal";
import { stopRehearsal } from "~/server/rehearsals/stop-rehearsal";
import { procedure, router } from "../trpc";

const byId = z.strictObject({ id: idField("dry run or test run") });

export const rehearsalsRouter = router({
  dryRun: procedure("builder", "POST /agents/{agent}/dry-runs")
    .input(dryRunInput)
    .output(rehearsalView)
    .mutation(({ ctx, input }) => dryRun(ctx.scope, input)),
  list: procedure("viewer", "GET /agents/{agent}/dry-runs")
    .input(z.object({ agent: z.string() }))
    .output(pageSchema(rehearsalSummary))
    .query(({ ctx, input }) => listDryRuns(ctx.scope, input.agent)),
  get: procedure("viewer", "GET /rehearsals/{id}")
    .input(byId)
    .output(rehearsalView)
    .query(({ ctx, input }) => getRehearsal(ctx.scope, input.id)),
  answer: procedure("builder", "POST /rehearsals/{id}/answer")
    .input(rehearsalAnswerInput)
    .output(rehearsalView)
    .mutation(({ ctx, input }) => answerRehearsal(ctx.scope, input)),
  stop: procedure("builder", "POST /rehearsals/{id}/stop")
    .input(byId)
    .output(rehearsalView)
    .mutation(({ ctx, input }) => stopRehearsal(ctx.scope, input.id)),
});
