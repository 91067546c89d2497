import { z } from "zod";
import { pageSchema } from "~/server/platform/paging";
import { addition, addToPractice } from "~/server/practice/add-to-practice";
import { clearArrivals } from "~/server/practice/clear-arrivals";
import { listPractice, readPractice, serviceSummary, serviceView } from "~/server/practice/read-practice";
import { setSwitches, switchChanges } from "~/server/practice/set-switches";
import { connectPractice } from "~/server/templates/connect-practice";
import { practiceKind } from "~/stand-ins/seeds";
import { procedure, router } from "../trpc";

const byKind = z.object({ kind: practiceKind });

export const practiceRouter = router({
  list: procedure("viewer", "GET /practice")
    .output(pageSchema(serviceSummary))
    .query(({ ctx }) => listPractice(ctx.scope)),
  get: procedure("viewer", "GET /practice/{kind}")
    .input(byKind)
    .output(serviceView)
    .query(({ ctx, input }) => readPractice(ctx.scope, input.kind)),
  connect: procedure("builder", "POST /practice/{kind}/connect")
    .input(byKind)
    .output(serviceView)
    .mutation(({ ctx, input }) => connectPractice(ctx.scope, input.kind)),
  setSwitches: procedure("operator", "PATCH /practice/{kind}")
    .input(switchChanges)
    .output(serviceView)
    .mutation(({ ctx, input }) => setSwitches(ctx.scope, input)),
  add: procedure("operator", "POST /practice/{kind}/add")
    .input(addition)
    .output(serviceView)
    .mutation(({ ctx, input }) => addToPractice(ctx.scope, input)),
  clear: procedure("operator", "POST /practice/{kind}/clear")
    .input(byKind)
    .output(serviceView)
    .mutation(({ ctx, input }) => clearArrivals(ctx.scope, input.kind)),
});
