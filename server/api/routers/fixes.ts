import { z } from "zod";
import { acceptedFixView, acceptFix, acceptInput } from "~/server/evaluations/fixes/accept-fix";
import { listRecurring, recurringView } from "~/server/evaluations/fixes/list-recurring";
import { proposedFixView, proposeFix } from "~/server/evaluations/fixes/propose-fix";
import { insightsQuery } from "~/server/insights/get-insights";
import { idField } from "~/server/platform/fields";
import { procedure, router } from "../trpc";

export const fixesRouter = router({
  recurring: procedure("viewer", "GET /insights/findings")
    .input(insightsQuery)
    .output(recurringView)
    .query(({ ctx, input }) => listRecurring(ctx.scope, input)),
  propose: procedure("builder", "POST /findings/{id}/propose-fix")
    .input(z.strictObject({ id: idField("finding") }))
    .output(proposedFixView)
    .mutation(({ ctx, input }) => proposeFix(ctx.scope, input.id)),
  accept: procedure("builder", "POST /findings/{id}/accept-fix")
    .input(acceptInput)
    .output(acceptedFixView)
    .mutation(({ ctx, input }) => acceptFix(ctx.scope, input)),
});
