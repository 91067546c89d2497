import { locatorSchema } from "~/connections/browser/page/locator";
import { parseCheckpoint } from "~/connections/browser/session/checkpoint";
import type { Visit } from "~/connections/kit";
import type { Call } from "~/server/engine/fold";
import type { Changes } from "~/server/engine/move";
import type { Step } from "~/server/engine/step";
import type { Store } from "~/server/platform/database";
import type { Lesson } from "~/server/platform/generated/client";
import { postNotice } from "~/server/workspace/notices";
import type { Portal } from "../portal";
import { addVersion } from "./add-version";
import { locatorFor, locatorToKeep } from "./kept-locator";
import { aimOf, pageOf, stepKeyOf } from "./step-key";
import { isDescribed } from "./with-description";

const LONGEST_WAIT_SECONDS = 120;
/** For so long, what a person has reverted is not learnt again. After that it may be, with a notice. */
const REVERT_HOLDS_DAYS = 7;
const DAY_MS = 86_400_000;

export type OpenLessons = Pick<Visit, "lessons" | "learn"> & { changes(): Changes };

/** What is known of one step, and what the step then adds to that. */
export async function openLessons(
  { agentId, connection }: Portal,
  step: Step,
  call: Call,
  checkpoint: string | undefined,
): Promise<OpenLessons> {
  const aim = aimOf(call.name.slice(connection.slug.length + 1), call.input);
  const where = { agentId, connectionId: connection.id, step: stepKeyOf(aim) };
  // "Next" on one page is not "Next" on another, and a locator decides what is clicked.
  let page = pageOf(parseCheckpoint(checkpoint)?.url ?? "/");
  const all = await step.platform.db.lesson.findMany({ where, orderBy: { number: "desc" } });
  const versions = (): Lesson[] => all.filter((version) => ["", page].includes(version.page));
  const inForce = (kind: Lesson["kind"]): string | undefined =>
    versions().find((version) => version.kind === kind && !version.revertedAt)?.value;
  const [wait, locator] = [inForce("wait"), inForce("locator")];
  const learnt = new Map<Lesson["kind"], string>();

  async function store(tx: Store, kind: Lesson["kind"], value: string): Promise<void> {
    const at = step.now();
    const earlier = versions().filter((version) => version.kind === kind);
    // No two waits are the same, so reverting the latest holds back any.
    const reverted = earlier.find(
      (each, place) => each.revertedAt && (kind === "wait" ? place === 0 : each.value === value),
    );
    if (reverted?.revertedAt && at.getTime() - reverted.revertedAt.getTime() < REVERT_HOLDS_DAYS * DAY_MS) return;
    const number = (earlier[0]?.number ?? 0) + 1;
    const version = { ...where, page: kind === "locator" ? page : "", kind, number, value };
    const isAdded = await addVersion(tx, { ...version, runId: step.run.id, createdBy: null, createdAt: at });
    if (!isAdded || !reverted) return;
    const { slug, name } = await tx.db.agent.findUniqueOrThrow({
      where: { id: agentId },
      select: { slug: true, name: true },
    });
    const text = `${name} has learnt a ${kind} again that had been reverted, for the step: ${where.step}.`;
    await postNotice(tx, {
      workspaceId: step.run.workspaceId,
      topic: `lessons:${agentId}`,
      text,
      link: `/agents/${slug}/lessons`,
      at,
    });
  }

  return {
    lessons: {
      seconds: wait === undefined ? undefined : Number(wait),
      target: locator === undefined ? undefined : locatorFor(aim, locatorSchema.parse(JSON.parse(locator))),
      description: isDescribed(aim.description) ? aim.description : (inForce("description") ?? aim.description),
    },
    learn(lesson) {
      if (step.run.rehearsal) return;
      if ("seconds" in lesson) {
        const seconds = Math.min(Math.ceil(lesson.seconds), LONGEST_WAIT_SECONDS);
        if (seconds > Number(wait ?? 0)) learnt.set("wait", String(seconds));
        return;
      }
      const kept = locatorToKeep(aim, lesson.target, JSON.parse(step.state.started?.brief.data ?? "null"));
      if (lesson.address) page = pageOf(lesson.address);
      if (kept && JSON.stringify(kept) !== inForce("locator")) learnt.set("locator", JSON.stringify(kept));
    },
    changes: () => ({
      within: [...learnt].map(
        ([kind, value]) =>
          (tx: Store) =>
            store(tx, kind, value),
      ),
    }),
  };
}
