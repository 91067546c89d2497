import type { Store } from "~/server/platform/database";
import { type Difference, type Report, reportOf } from "~/server/routines/replay/report";
import { attemptsOf } from "~/server/routines/work/attempts";
import { ERASED, ERASED_TITLE, type Subject } from "./subject";

/** The verdicts stay, and so does the number of differences, since they decide whether a routine may be published. */
function without(report: Report, runIds: string[]): Report {
  const blank = (): Difference => ({ step: ERASED, text: ERASED });
  const runs = report.runs.map((run) =>
    runIds.includes(run.runId)
      ? {
          ...run,
          caseTitle: ERASED_TITLE,
          why: run.why && ERASED,
          differences: run.differences.map(blank),
          wording: [],
        }
      : run,
  );
  return { ...report, runs };
}

/** What replays, compilations and repairs said about the case's runs. A routine's code is the team's, and stays. */
export async function eraseFromRoutines({ db }: Store, { runIds, agentIds, title }: Subject): Promise<void> {
  if (runIds.length === 0) return;
  const ofAgents = { agentId: { in: agentIds } };
  // An attempt that is under way may have read these runs. The new revision keeps it from storing what it read.
  await db.routineWork.updateMany({
    where: { version: ofAgents, status: "working", workerId: { not: null } },
    data: { workerId: null, revision: { increment: 1 } },
  });

  const routines = await db.routine.findMany({
    where: { ...ofAgents, OR: runIds.map((runId) => ({ report: { contains: runId } })) },
  });
  const titles = new Set([title]);
  for (const routine of routines) {
    const report = reportOf(routine);
    if (!report) continue;
    for (const run of report.runs) if (runIds.includes(run.runId)) titles.add(run.caseTitle);
    await db.routine.updateMany({
      where: { id: routine.id },
      data: { report: JSON.stringify(without(report, runIds)) },
    });
  }

  const works = await db.routineWork.findMany({ where: { version: ofAgents } });
  const evidenceFor = works.filter(({ runId }) => runId !== null && runIds.includes(runId));
  for (const work of works) {
    const attempts = attemptsOf(work);
    const said = attempts.flatMap(({ problems }) => problems).join();
    const hasRead =
      evidenceFor.includes(work) ||
      routines.some(({ id }) => id === work.proposalId) ||
      [...titles].some((each) => said.includes(`“${each}”`));
    // A repair of a repair begins with that one's attempts.
    const inherits = evidenceFor.some(({ proposalId }) => proposalId !== null && proposalId === work.routineId);
    if (!hasRead && !inherits) continue;
    const erased = attempts.map((attempt) => ({
      ...attempt,
      explanation: ERASED,
      problems: attempt.problems.map(() => ERASED),
      cautions: attempt.cautions.map(() => ERASED),
    }));
    await db.routineWork.updateMany({
      where: { id: work.id },
      data: { attempts: JSON.stringify(erased), workerId: null, revision: { increment: 1 } },
    });
    if (work.proposalId) await db.routine.updateMany({ where: { id: work.proposalId }, data: { note: null } });
  }
}
