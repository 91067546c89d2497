import { z } from "zod";
import { zipView } from "~/server/files/zip-view";
import { idField } from "~/server/platform/fields";
import { bundleEvidence } from "~/server/portals/evidence-bundle";
import { evidenceView, getEvidence, getScreenshot, screenshotView } from "~/server/portals/evidence-view";
import { procedure, router } from "../trpc";

const byId = z.strictObject({ id: idField("piece of evidence") });

export const evidenceRouter = router({
  get: procedure("viewer", "GET /evidence/{id}")
    .input(byId)
    .output(evidenceView)
    .query(({ ctx, input }) => getEvidence(ctx.scope, input.id)),
  screenshot: procedure("viewer", "GET /evidence/{id}/screenshot")
    .input(byId)
    .output(screenshotView)
    .query(({ ctx, input }) => getScreenshot(ctx.scope, input.id)),
  bundle: procedure("viewer", "GET /evidence/{id}/bundle")
    .input(byId)
    .output(zipView)
    .query(({ ctx, input }) => bundleEvidence(ctx.scope, input.id)),
});
