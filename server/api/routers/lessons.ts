import { z } from "zod";
import { idField } from "~/server/platform/fields";
import { pageSchema } from "~/server/platform/paging";
import { describedView, describeSteps } from "~/server/portals/lessons/describe-steps";
import { lessonView, listLessons } from "~/server/portals/lessons/list-lessons";
import { revertLesson } from "~/server/portals/lessons/revert-lesson";
import { listUndescribed, undescribedView } from "~/server/portals/lessons/undescribed-steps";
import { procedure, router } from "../trpc";

const slug = z.string();

export const lessonsRouter = router({
  list: procedure("viewer", "GET /agents/{slug}/lessons")
    .input(z.object({ slug }))
    .output(pageSchema(lessonView))
    .query(({ ctx, input }) => listLessons(ctx.scope, input.slug)),
  revert: procedure("builder", "POST /agents/{slug}/lessons/{id}/revert")
    .input(z.strictObject({ slug, id: idField("lesson") }))
    .output(z.object({ id: z.string() }))
    .mutation(({ ctx, input }) => revertLesson(ctx.scope, input)),
  undescribed: procedure("viewer", "GET /agents/{slug}/undescribed-steps")
    .input(z.object({ slug }))
    .output(pageSchema(undescribedView))
    .query(({ ctx, input }) => listUndescribed(ctx.scope, input.slug)),
  describe: procedure("builder", "POST /agents/{slug}/describe-steps")
    .input(z.strictObject({ slug }))
    .output(describedView)
    .mutation(({ ctx, input }) => describeSteps(ctx.scope, input.slug)),
});
