import { parseStored } from "~/server/agents/definition";
import { briefSchema, type Entry } from "~/server/engine/entries";
import type { Equipment } from "~/server/engine/equipment";
import { failure } from "~/server/engine/failures";
import { routineOf } from "~/server/engine/fold";
import { RunLost, type Shift } from "~/server/engine/lease";
import { fail, type Move, Overtaken } from "~/server/engine/move";
import { Abandoned, Step } from "~/server/engine/step";
import { takeStep } from "~/server/engine/take-step";
import { after, secondsBetween } from "~/server/platform/clock";
import type { Rehearsal } from "~/server/platform/generated/client";
import { unobserved } from "~/server/platform/observer";
import type { Platform } from "~/server/platform/platform";
import { sql } from "~/server/platform/sql";
import { withRoutine } from "~/server/runs/choose-equipment";
import { equipFor } from "~/server/runs/equip";
import { afterPause } from "./after-pause";
import { entriesOf, withEntries } from "./read-rehearsal";
import { RehearsalJournal } from "./rehearsal-journal";
import { stageTools } from "./stage-tools";
import { endingAs } from "./store-entries";
import type { World } from "./world";

const MAX_INTERRUPTIONS = 5;
const BROKE_OFF = failure("crash_loop", "Work on it broke off five times in a row. The server's log says why.");

/** A worker carries a rehearsal on once at a time, so a claim in its own name is left over from one that broke off. */
async function claim(platform: Platform, id: string, workerId: string): Promise<boolean> {
  const claimed = await platform.query(sql`
    update rehearsals set worker_id = ${workerId}::uuid, status = 'running', interruptions = interruptions + 1
    where id = ${id}::uuid and due_at <= ${platform.clock.now()}::timestamptz
      and not exists (select from workers where id = rehearsals.worker_id and id <> ${workerId}::uuid)
    returning id`);
  return claimed.length > 0;
}

/** The equipment for each step: the routine's while it performs, and then the agent's. */
async function equip(
  platform: Platform,
  row: Rehearsal,
  journal: RehearsalJournal,
  world: World,
): Promise<() => Equipment> {
  const agent = await equipFor(platform, { ...row, definition: parseStored(row.definition) });
  const routine = row.routineId && (await platform.db.routine.findUnique({ where: { id: row.routineId } }));
  const brief = briefSchema.parse(JSON.parse(row.brief));
  const stage = (equipment: typeof agent): Equipment => ({
    ...equipment,
    tools: stageTools({ equipment, world, entries: journal.entries }),
    begin: async () => ({ is: "ready", brief }),
  });
  const byAgent = stage(agent);
  const byRoutine = routine ? stage(withRoutine({ ...platform, clock: journal.clock }, agent, routine)) : byAgent;
  return () => (journal.state.started && !routineOf(journal.state) ? byAgent : byRoutine);
}

/** Stores a move. False once the rehearsal has ended or must wait. */
async function store(
  platform: Platform,
  row: Rehearsal,
  journal: RehearsalJournal,
  world: World,
  move: Move,
): Promise<boolean> {
  const { entries = [], ask, pause, ending } = move;
  const now = platform.clock.now();
  if (ending) {
    await journal.append(entries, endingAs(ending, now));
    return false;
  }
  if (ask) {
    const answer = world.answer(ask, [...journal.entries, ...entries]);
    const answered: Entry[] = answer ? [{ kind: "answered", requestId: ask.id, answer }] : [];
    const waiting = { status: "needs_input", ask: JSON.stringify(ask), workerId: null, dueAt: null } as const;
    await journal.append([...entries, ...answered], answer ? {} : waiting);
    return answer !== undefined;
  }
  const next = pause && afterPause(row.kind, pause, entries);
  if (next?.do === "fail") {
    const failing = fail(next.failure);
    return store(platform, row, journal, world, { ...failing, entries: [...entries, ...(failing.entries ?? [])] });
  }
  if (next?.do === "wait") {
    const dueAt = after(now, secondsBetween(journal.clock.now(), next.until));
    await journal.append(entries, { status: "pending", workerId: null, dueAt });
    return false;
  }
  if (next) journal.skipTo(next.until);
  await journal.append(entries);
  return true;
}

/** The job of a dry run, or of an attempt at a test: the engine's own steps, until it ends or must wait. */
export async function rehearse(
  platform: Platform,
  id: string,
  shift: Shift,
  worldOf: (row: Rehearsal) => World,
): Promise<void> {
  const { workerId } = shift.lease;
  if (shift.draining.aborted || !(await claim(platform, id, workerId))) return;
  try {
    const {
      agent,
      case: about,
      ...row
    } = await platform.db.rehearsal.findUniqueOrThrow({
      where: { id },
      include: { ...withEntries, case: { select: { queueId: true } }, agent: { select: { queues: { take: 1 } } } },
    });
    const journal = new RehearsalJournal(platform, row, about?.queueId ?? agent.queues[0]?.id, entriesOf(row));
    if (row.interruptions > MAX_INTERRUPTIONS) {
      const { entries = [], ending } = fail(BROKE_OFF);
      return await journal.append(entries, ending && endingAs(ending, platform.clock.now()));
    }
    const world = worldOf(row);
    const current = await equip(platform, row, journal, world);
    // Its model calls are real, and are measured. Its tool calls are not.
    const itsPlatform = { ...platform, clock: journal.clock, observe: unobserved };
    await journal.readBudget();
    for (let goesOn = true; goesOn && !shift.draining.aborted; ) {
      const equipment = current();
      const move = await takeStep(new Step(itsPlatform, equipment.policy, journal, shift), equipment).catch(
        (error): Move => {
          if (error instanceof Overtaken) return {};
          throw error;
        },
      );
      goesOn = await store(platform, row, journal, world, move);
    }
  } catch (error) {
    if (!(error instanceof RunLost || error instanceof Abandoned)) throw error;
  } finally {
    await shift.stay.end();
    // If it is still due, the sweep gives it another job.
    await platform.db.rehearsal.updateMany({ where: { id, workerId }, data: { workerId: null, status: "pending" } });
  }
}
