import { z } from "zod";
import { agentView, publishedView, versionView } from "~/server/agents/agent-view";
import { createAgent } from "~/server/agents/create-agent";
import { draftSchema } from "~/server/agents/definition";
import { definitionChanges } from "~/server/agents/definition-changes";
import { draftAop, draftedView } from "~/server/agents/draft-aop";
import { exportAgent, exportedView } from "~/server/agents/export-agent";
import { getAgent, listAgents, listVersions } from "~/server/agents/get-agent";
import { importAgent, previewImport } from "~/server/agents/import-agent";
import { choicesView, listChoices } from "~/server/agents/list-choices";
import { publishChanges, publishDraft } from "~/server/agents/publish-version";
import { agentFile, agentFileView } from "~/server/agents/read-agent-file";
import { conditionView, readCondition } from "~/server/agents/read-condition";
import { renameAgent } from "~/server/agents/rename-agent";
import { saveDraft } from "~/server/agents/save-draft";
import { lintView } from "~/server/lint/finding";
import { lintInput, lintInWorkspace } from "~/server/lint/lint-in-workspace";
import { nameField, slugField } from "~/server/platform/fields";
import { pageQuery, pageSchema } from "~/server/platform/paging";
import { procedure, router } from "../trpc";

const slug = z.string();
const note = z.string().trim().max(1000).optional();

export const agentsRouter = router({
  list: procedure("viewer", "GET /agents")
    .input(pageQuery)
    .output(pageSchema(agentView))
    .query(({ ctx, input }) => listAgents(ctx.scope, input)),
  get: procedure("viewer", "GET /agents/{slug}")
    .input(z.object({ slug }))
    .output(agentView)
    .query(({ ctx, input }) => getAgent(ctx.scope, input.slug)),
  choices: procedure("viewer", "GET /agent-choices").output(choicesView).query(listChoices),
  create: procedure("builder", "POST /agents")
    .input(definitionChanges.extend({ slug: slugField, name: nameField, publish: z.boolean().default(true) }))
    .output(agentView.extend({ warnings: z.array(z.string()) }))
    .mutation(({ ctx, input }) => createAgent(ctx.scope, input)),
  rename: procedure("builder", "PATCH /agents/{slug}")
    .input(z.strictObject({ slug, name: nameField }))
    .output(agentView)
    .mutation(({ ctx, input }) => renameAgent(ctx.scope, input)),
  saveDraft: procedure("builder", "PUT /agents/{slug}/draft")
    .input(z.strictObject({ slug, revision: z.int32(), draft: draftSchema }))
    .output(z.object({ draftRevision: z.number() }))
    .mutation(({ ctx, input }) => saveDraft(ctx.scope, input)),
  publish: procedure("builder", "POST /agents/{slug}/publish")
    .input(z.strictObject({ slug, revision: z.int32(), note }))
    .output(publishedView)
    .mutation(({ ctx, input }) => publishDraft(ctx.scope, input)),
  publishChanges: procedure("builder", "POST /agents/{slug}/versions")
    .input(definitionChanges.extend({ slug, note }))
    .output(publishedView)
    .mutation(({ ctx, input }) => publishChanges(ctx.scope, input)),
  versions: procedure("viewer", "GET /agents/{slug}/versions")
    .input(pageQuery.extend({ slug }))
    .output(pageSchema(versionView))
    .query(({ ctx, input }) => listVersions(ctx.scope, input)),
  readCondition: procedure("viewer", "GET /rule-condition")
    .input(z.object({ when: z.string().max(2000) }))
    .output(conditionView)
    .query(({ input }) => readCondition(input.when)),
  // A query, so that typing is neither audited nor announced as a change. A POST, since an AOP does not fit in an address.
  lint: procedure("viewer", "POST /aop/lint")
    .input(lintInput)
    .output(lintView)
    .query(({ ctx, input }) => lintInWorkspace(ctx.scope, input)),
  draftAop: procedure("builder", "POST /agents/{slug}/draft-aop")
    .input(z.strictObject({ slug, description: z.string().trim().min(1, "cannot be empty").max(100_000) }))
    .output(draftedView)
    .mutation(({ ctx, input }) => draftAop(ctx.scope, input)),
  export: procedure("viewer", "GET /agents/{slug}/file")
    .input(z.object({ slug, version: z.int32().min(1).optional() }))
    .output(exportedView)
    .query(({ ctx, input }) => exportAgent(ctx.scope, input)),
  import: procedure("builder", "PUT /agents/{slug}/file")
    .input(
      agentFile.extend({ slug: slugField, revision: z.int32().optional(), publish: z.boolean().default(false), note }),
    )
    .output(agentView.extend({ warnings: z.array(z.string()) }))
    .mutation(({ ctx, input }) => importAgent(ctx.scope, input)),
  // It changes nothing, but a file does not fit in a query's address.
  readFile: procedure("builder", "POST /agent-files/read")
    .input(agentFile.extend({ slug: slug.optional() }))
    .output(agentFileView)
    .mutation(({ ctx, input }) => previewImport(ctx.scope, input)),
});
