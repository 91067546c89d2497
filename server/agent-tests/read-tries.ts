import type { Store } from "~/server/platform/database";
import type { Prisma, TestTry } from "~/server/platform/generated/client";
import { entriesOf, withEntries } from "~/server/rehearsals/read-rehearsal";
import { failureOf } from "~/server/runs/run-view";
import { type Findings, findingsSchema, type Side } from "./batch-view";
import { sum } from "./estimate-cost";
import { judgeTry } from "./judge-try";
import { parseScript } from "./script";

export type Try = Omit<TestTry, "result"> & { usd: number; result: Findings | null };

async function judgeAndKeep({ db }: Store, id: string): Promise<Findings | null> {
  const row = await db.rehearsal.findUnique({ where: { id }, include: withEntries });
  if (!row?.script) return null;
  const result = judgeTry(parseScript(row.script), entriesOf(row), failureOf(row) ?? undefined);
  await db.testTry.updateMany({ where: { rehearsalId: id }, data: { result: JSON.stringify(result) } });
  return result;
}

/** Oldest first. */
export async function readTries(store: Store, where: Prisma.TestTryWhereInput): Promise<Try[]> {
  const rows = await store.db.testTry.findMany({
    where,
    include: { rehearsal: { select: { usd: true, endedAt: true } } },
    orderBy: { rehearsalId: "asc" },
  });
  const tries: Try[] = [];
  for (const { rehearsal, result, ...row } of rows) {
    const kept = result === null ? null : findingsSchema.parse(JSON.parse(result));
    const judged = kept ?? (rehearsal.endedAt && (await judgeAndKeep(store, row.rehearsalId)));
    tries.push({ ...row, usd: rehearsal.usd, result: judged });
  }
  return tries;
}

/** What the tries of one test on one definition come to. A failure counts even if other tries were stopped. */
export function sideOf(tries: Try[]): Side {
  const count = (verdict?: Findings["verdict"]): number =>
    tries.filter(({ result }) => result?.verdict === verdict).length;
  const [passed, failed, of] = [count("passed"), count("failed"), tries.length];
  const tally = of > 1 ? ` ${passed} of ${of}` : "";
  const side = { passed, of, usd: sum(tries.map(({ usd }) => usd)), tries };
  if (count(undefined) > 0) return { ...side, verdict: "running", label: "Running" };
  if (failed > 0 && passed > 0) return { ...side, verdict: "flaky", label: `Flaky: passed${tally}` };
  if (failed > 0) return { ...side, verdict: "failed", label: of > 1 ? `Failed ${failed} of ${of}` : "Failed" };
  if (passed < of) return { ...side, verdict: "stopped", label: "Stopped" };
  return { ...side, verdict: "passed", label: `Passed${tally}` };
}
