import type { Store } from "~/server/platform/database";
import { failureOf } from "~/server/runs/run-view";

/** What stands where a text was. */
export const ERASED = "Erased.";
export const ERASED_TITLE = "Erased case";

export type Subject = Awaited<ReturnType<typeof readSubject>>;

const idsOf = (rows: { id: string }[]): string[] => rows.map(({ id }) => id);

/** The case as it stands before it is erased, with all by which its copies are found. */
export async function readSubject({ db }: Store, id: string) {
  const ids = { select: { id: true } } as const;
  const { runs, requests, rehearsals, tests, memories, ...row } = await db.case.findUniqueOrThrow({
    where: { id },
    omit: { data: true },
    include: {
      runs: { select: { id: true, failure: true, version: { select: { agentId: true } } } },
      requests: ids,
      rehearsals: ids,
      tests: { select: { id: true, tries: { select: { rehearsalId: true, batchId: true } } } },
      memories: ids,
    },
  });
  const tries = tests.flatMap((test) => test.tries);
  return {
    ...row,
    runIds: idsOf(runs),
    agentIds: runs.map(({ version }) => version.agentId),
    failures: runs.flatMap((run) => {
      const failure = failureOf(run);
      return failure ? [{ runId: run.id, ...failure }] : [];
    }),
    requestIds: idsOf(requests),
    rehearsalIds: [...idsOf(rehearsals), ...tries.map(({ rehearsalId }) => rehearsalId)],
    testIds: idsOf(tests),
    batchIds: tries.map(({ batchId }) => batchId),
    memoryIds: idsOf(memories),
  };
}
