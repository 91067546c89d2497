import { compareVersions, comparisonQuery, comparisonView } from "~/server/insights/compare-versions";
import { getInsights, insightsQuery, insightsView } from "~/server/insights/get-insights";
import { procedure, router } from "../trpc";

export const insightsRouter = router({
  get: procedure("viewer", "GET /insights")
    .input(insightsQuery)
    .output(insightsView)
    .query(({ ctx, input }) => getInsights(ctx.scope, input)),
  versions: procedure("viewer", "GET /insights/versions")
    .input(comparisonQuery)
    .output(comparisonView)
    .query(({ ctx, input }) => compareVersions(ctx.scope, input)),
});
