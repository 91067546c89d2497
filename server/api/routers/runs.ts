import { z } from "zod";
import { findingOfRun, markWrong, unmarkWrong, wrongMark } from "~/server/evaluations/mark-wrong";
import { idField } from "~/server/platform/fields";
import { pageSchema } from "~/server/platform/paging";
import { batchView, changeRuns, retryRuns, runBatch } from "~/server/runs/change-runs";
import { dismissalNote, dismissRun } from "~/server/runs/dismiss-run";
import { exportQuery, exportRuns, exportView } from "~/server/runs/export-runs";
import { failureReportView, getFailureReport } from "~/server/runs/get-failure-report";
import { getRunTimeline, runTimelineView } from "~/server/runs/get-run-timeline";
import { causeView, listCauses } from "~/server/runs/list-causes";
import { filterChoicesView, listFilterChoices } from "~/server/runs/list-filter-choices";
import { getRun, listRuns, runQuery } from "~/server/runs/list-runs";
import { retryRun } from "~/server/runs/retry-run";
import { runFilter } from "~/server/runs/run-filter";
import { runView } from "~/server/runs/run-view";
import { countRuns, runCountsView, selectionQuery, selectRuns } from "~/server/runs/select-runs";
import { stopRun } from "~/server/runs/stop-run";
import { undismissRun } from "~/server/runs/undismiss-run";
import { procedure, router } from "../trpc";

const byId = z.strictObject({ id: idField("run") });

export const runsRouter = router({
  list: procedure("viewer", "GET /runs")
    .input(runQuery)
    .output(pageSchema(runView))
    .query(({ ctx, input }) => listRuns(ctx.scope, input)),
  causes: procedure("viewer", "GET /runs/causes")
    .input(runFilter)
    .output(z.object({ items: z.array(causeView) }))
    .query(({ ctx, input }) => listCauses(ctx.scope, input)),
  filterChoices: procedure("viewer", "GET /runs/filter-choices")
    .output(filterChoicesView)
    .query(({ ctx }) => listFilterChoices(ctx.scope)),
  count: procedure("viewer", "GET /runs/count")
    .input(runFilter)
    .output(runCountsView)
    .query(({ ctx, input }) => countRuns(ctx.scope, input)),
  ids: procedure("viewer", "GET /runs/ids")
    .input(selectionQuery)
    .output(pageSchema(z.string()))
    .query(({ ctx, input }) => selectRuns(ctx.scope, input)),
  export: procedure("viewer", "GET /runs/export")
    .input(exportQuery)
    .output(exportView)
    .query(({ ctx, input }) => exportRuns(ctx.scope, input)),
  get: procedure("viewer", "GET /runs/{id}")
    .input(byId)
    .output(runView)
    .query(({ ctx, input }) => getRun(ctx.scope, input.id)),
  timeline: procedure("viewer", "GET /runs/{id}/timeline")
    .input(byId)
    .output(runTimelineView)
    .query(({ ctx, input }) => getRunTimeline(ctx.scope, input.id)),
  report: procedure("viewer", "GET /runs/{id}/report")
    .input(byId)
    .output(failureReportView)
    .query(({ ctx, input }) => getFailureReport(ctx.scope, input.id)),
  stop: procedure("operator", "POST /runs/{id}/stop")
    .input(byId)
    .output(runView)
    .mutation(({ ctx, input }) => stopRun(ctx.scope, input.id)),
  retry: procedure("operator", "POST /runs/{id}/retry")
    .input(byId.extend({ from: z.enum(["failure", "start"]).optional() }))
    .output(runView)
    .mutation(({ ctx, input }) => retryRun(ctx.scope, input)),
  dismiss: procedure("operator", "POST /runs/{id}/dismiss")
    .input(byId.extend({ note: dismissalNote }))
    .output(runView)
    .mutation(({ ctx, input }) => dismissRun(ctx.scope, input)),
  undismiss: procedure("operator", "POST /runs/{id}/undismiss")
    .input(byId)
    .output(runView)
    .mutation(({ ctx, input }) => undismissRun(ctx.scope, input.id)),
  markWrong: procedure("operator", "POST /runs/{id}/findings/{findingId}/mark-wrong")
    .input(wrongMark)
    .output(runView)
    .mutation(({ ctx, input }) => markWrong(ctx.scope, input)),
  unmarkWrong: procedure("operator", "POST /runs/{id}/findings/{findingId}/unmark-wrong")
    .input(findingOfRun)
    .output(runView)
    .mutation(({ ctx, input }) => unmarkWrong(ctx.scope, input)),
  retryMany: procedure("operator", "POST /runs/retry")
    .input(runBatch)
    .output(batchView)
    .mutation(({ ctx, input }) => retryRuns(ctx.scope, input.ids)),
  stopMany: procedure("operator", "POST /runs/stop")
    .input(runBatch)
    .output(batchView)
    .mutation(({ ctx: { scope }, input }) => changeRuns(scope, input.ids, ({ id }) => stopRun(scope, id))),
  dismissMany: procedure("operator", "POST /runs/dismiss")
    .input(runBatch.extend({ note: dismissalNote }))
    .output(batchView)
    .mutation(({ ctx: { scope }, input: { ids, note } }) =>
      changeRuns(scope, ids, ({ id }) => dismissRun(scope, { id, note })),
    ),
  undismissMany: procedure("operator", "POST /runs/undismiss")
    .input(runBatch)
    .output(batchView)
    .mutation(({ ctx: { scope }, input }) => changeRuns(scope, input.ids, ({ id }) => undismissRun(scope, id))),
});
