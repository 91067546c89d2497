import { accessRouter } from "./routers/access";
import { agentsRouter } from "./routers/agents";
import { auditRouter } from "./routers/audit";
import { casesRouter } from "./routers/cases";
import { channelsRouter } from "./routers/channels";
import { connectionsRouter } from "./routers/connections";
import { errorCodesRouter } from "./routers/error-codes";
import { evidenceRouter } from "./routers/evidence";
import { fixesRouter } from "./routers/fixes";
import { insightsRouter } from "./routers/insights";
import { lessonsRouter } from "./routers/lessons";
import { libraryRouter } from "./routers/library";
import { liveRouter } from "./routers/live";
import { memoryRouter } from "./routers/memory";
import { practiceRouter } from "./routers/practice";
import { queuesRouter } from "./routers/queues";
import { rehearsalsRouter } from "./routers/rehearsals";
import { requestsRouter } from "./routers/requests";
import { routineWorkRouter } from "./routers/routine-work";
import { routinesRouter } from "./routers/routines";
import { runsRouter } from "./routers/runs";
import { templatesRouter } from "./routers/templates";
import { testsRouter } from "./routers/tests";
import { triggersRouter } from "./routers/triggers";
import { webhooksRouter } from "./routers/webhooks";
import { workspaceRouter } from "./routers/workspace";
import { router } from "./trpc";

/** Every procedure. The pages call them over tRPC, and REST is derived from them. */
export const appRouter = router({
  access: accessRouter,
  agents: agentsRouter,
  audit: auditRouter,
  cases: casesRouter,
  channels: channelsRouter,
  connections: connectionsRouter,
  errorCodes: errorCodesRouter,
  evidence: evidenceRouter,
  fixes: fixesRouter,
  insights: insightsRouter,
  lessons: lessonsRouter,
  library: libraryRouter,
  live: liveRouter,
  memory: memoryRouter,
  practice: practiceRouter,
  queues: queuesRouter,
  rehearsals: rehearsalsRouter,
  requests: requestsRouter,
  routines: routinesRouter,
  routineWork: routineWorkRouter,
  runs: runsRouter,
  templates: templatesRouter,
  tests: testsRouter,
  webhooks: webhooksRouter,
  triggers: triggersRouter,
  workspace: workspaceRouter,
});

export type AppRouter = typeof appRouter;
