import { z } from "zod";
import { addCases } from "~/server/cases/add-cases";
import { newCase } from "~/server/cases/case-fields";
import { caseView } from "~/server/cases/case-view";
import { commentOnCase } from "~/server/cases/comment-on-case";
import { caseChanges, editCase } from "~/server/cases/edit-case";
import { getCase } from "~/server/cases/get-case";
import { caseTimelineView, getCaseTimeline } from "~/server/cases/get-case-timeline";
import { caseQuery, listCases } from "~/server/cases/list-cases";
import { postponeCase } from "~/server/cases/postpone-case";
import { retryCase } from "~/server/cases/retry-case";
import { runNow } from "~/server/cases/run-now";
import { stopCase } from "~/server/cases/stop-case";
import { attachFile, downloadFile, fileView, listFiles } from "~/server/files/files-of-case";
import { newFile } from "~/server/files/new-file";
import { importAnswer, importFile } from "~/server/imports/import-file";
import { importInput } from "~/server/imports/options";
import { importPreview, previewImport } from "~/server/imports/preview-import";
import { idField } from "~/server/platform/fields";
import { pageSchema } from "~/server/platform/paging";
import { eraseCase } from "~/server/retention/erase/erase-case";
import { procedure, router } from "../trpc";

const byId = z.object({ id: idField("case") });

export const casesRouter = router({
  list: procedure("viewer", "GET /cases")
    .input(caseQuery)
    .output(pageSchema(caseView))
    .query(({ ctx, input }) => listCases(ctx.scope, input)),
  get: procedure("viewer", "GET /cases/{id}")
    .input(byId)
    .output(caseView)
    .query(({ ctx, input }) => getCase(ctx.scope, input.id)),
  timeline: procedure("viewer", "GET /cases/{id}/timeline")
    .input(byId)
    .output(caseTimelineView)
    .query(({ ctx, input }) => getCaseTimeline(ctx.scope, input.id)),
  add: procedure("operator", "POST /queues/{slug}/cases")
    .input(
      z.strictObject({
        slug: z.string(),
        cases: z
          .array(newCase.extend({ files: z.array(newFile).max(20).default([]) }))
          .max(1000, "can hold at most 1,000 cases in one call"),
      }),
    )
    .output(z.object({ items: z.array(z.object({ id: z.string(), duplicate: z.boolean() })) }))
    .mutation(({ ctx, input }) => addCases(ctx.scope, input)),
  import: procedure("operator", "POST /queues/{slug}/imports")
    .input(importInput)
    .output(importAnswer)
    .mutation(({ ctx, input }) => importFile(ctx.scope, input)),
  previewImport: procedure("operator", "POST /queues/{slug}/imports/preview")
    .input(importInput)
    .output(importPreview)
    .query(({ ctx, input }) => previewImport(ctx.scope, input)),
  files: procedure("viewer", "GET /cases/{id}/files")
    .input(byId)
    .output(pageSchema(fileView))
    .query(({ ctx, input }) => listFiles(ctx.scope, input.id)),
  file: procedure("viewer", "GET /cases/{id}/files/{file}")
    .input(byId.extend({ file: z.string() }))
    .output(newFile)
    .query(({ ctx, input }) => downloadFile(ctx.scope, input.id, input.file)),
  attach: procedure("operator", "POST /cases/{id}/files")
    .input(newFile.extend(byId.shape))
    .output(fileView)
    .mutation(({ ctx, input: { id, ...file } }) => attachFile(ctx.scope, id, file)),
  edit: procedure("operator", "PATCH /cases/{id}")
    .input(caseChanges)
    .output(caseView)
    .mutation(({ ctx, input }) => editCase(ctx.scope, input)),
  postpone: procedure("operator", "POST /cases/{id}/postpone")
    .input(
      z.strictObject({
        ...byId.shape,
        until: z.iso.datetime({ offset: true }),
        reason: z.string().trim().max(500).optional(),
      }),
    )
    .output(caseView)
    .mutation(async ({ ctx, input }) => {
      await postponeCase(ctx.scope, { ...input, until: new Date(input.until) });
      return getCase(ctx.scope, input.id);
    }),
  runNow: procedure("operator", "POST /cases/{id}/run-now")
    .input(byId)
    .output(caseView)
    .mutation(async ({ ctx, input }) => {
      await runNow(ctx.scope, input.id);
      return getCase(ctx.scope, input.id);
    }),
  comment: procedure("operator", "POST /cases/{id}/comments")
    .input(z.strictObject({ ...byId.shape, text: z.string().trim().min(1, "cannot be empty").max(10_000) }))
    .output(caseView)
    .mutation(async ({ ctx, input }) => {
      await commentOnCase(ctx.scope, input);
      return getCase(ctx.scope, input.id);
    }),
  stop: procedure("operator", "POST /cases/{id}/stop")
    .input(byId)
    .output(caseView)
    .mutation(async ({ ctx, input }) => {
      await stopCase(ctx.scope, input.id);
      return getCase(ctx.scope, input.id);
    }),
  retry: procedure("operator", "POST /cases/{id}/retry")
    .input(byId)
    .output(caseView)
    .mutation(async ({ ctx, input }) => {
      await retryCase(ctx.scope, input.id);
      return getCase(ctx.scope, input.id);
    }),
  erase: procedure("admin", "POST /cases/{id}/erase")
    .input(byId)
    .output(caseView)
    .mutation(({ ctx, input }) => eraseCase(ctx.scope, input.id)),
});
