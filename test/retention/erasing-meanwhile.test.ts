// What else may be going on at the moment that a case is erased.
import { expect, test } from "vitest";
import { withClient } from "~/server/platform/with-client";
import { sortItems } from "~/server/triggers/poll/sort-items";
import { recordedOffice } from "../routines/recorded-office";
import { proposing, ROUTINE } from "../routines/scripts";
import { connectOffice } from "../support/connect-office";
import { queryOnce } from "../support/database";
import { complete, type Office, openOffice, refund } from "../support/office";
import { startGmail } from "../support/stand-ins/gmail";
import { answering, letter, watch } from "../triggers/poll/watch";
import { columnsHolding } from "./search-everything";

const MARK = "zebedee";
const BLOCKED = "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";

/** Commits the statements only once `work` is waiting for them, and answers what `work` is refused with. */
function overtaking({ platform }: Office, statements: string, work: () => Promise<unknown>): Promise<unknown> {
  const url = platform.settings.databaseUrl;
  return withClient(url, async (other) => {
    await other.query(`begin; ${statements}`);
    const refusal = work().catch((error) => error.message);
    await expect.poll(() => queryOnce(url, BLOCKED)).toHaveLength(1);
    await other.query("commit");
    return refusal;
  });
}

test("a reply is not lost to an erase, and the erased mail does not come back", async () => {
  const office = await connectOffice("gmail", startGmail);
  const { api, db, service, platform, clock } = office;
  const watched = await watch(office, "gmail");
  await service.add(letter("order", {}, MARK));
  await watched.look();
  const [{ id, key }] = await db.case.findMany();

  await service.add(letter("more", answering("order")));
  await office.pass(60);
  await expect(api.cases.erase({ id })).rejects.toThrow(/A reply has just come/);
  await office.driver.sweep();

  // A look finds the case that a reply answers, and stores the reply only after that case has been erased.
  const [trigger] = await db.trigger.findMany();
  const { marks } = await db.caseMail.findFirstOrThrow({ where: { key } });
  const late = { key: "late", title: "late", data: {}, thread: { marks, answers: marks } };
  const context = { platform, trigger, now: clock.now(), config: {}, connection: undefined, signal: undefined };
  const { also } = await sortItems(context, [late]);
  await api.cases.erase({ id });
  expect(await platform.transaction((tx) => also(tx, new Map()))).toContain("answered an erased case");
  expect(await watched.titles()).toEqual(["Erased case", "late"]);

  // The mailbox shows the first mail again, now that another case has its thread.
  const again = { key, title: MARK, data: { text: MARK }, thread: { marks, answers: marks } };
  const seenAgain = await sortItems(context, [again]);
  await platform.transaction((tx) => seenAgain.also(tx, new Map()));
  expect([seenAgain.arrivals, await columnsHolding(office, MARK)]).toEqual([[], []]);
});

test("a skipped write that another case puts back in question keeps its arguments", async () => {
  const office = await openOffice({ script: [[refund(1999, "1042")], [complete]] });
  office.shop.intercept = () => "drop";
  const id = await office.start();
  await office.answer(id, "skip");
  expect(await overtaking(office, "update effects set status = 'asked'", () => office.api.cases.erase({ id }))).toMatch(
    /whether one of this case's writes happened/,
  );
});

test("a run that is being saved as a test is not, once its case is erased", async () => {
  const office = await openOffice();
  const { id: runId } = await office.runOf(await office.start());
  const erasing = "select from cases for update; update cases set erased_at = now()";
  expect(await overtaking(office, erasing, () => office.api.tests.save({ runId }))).toMatch(/has been erased/);
  expect(await office.db.agentTest.count()).toBe(0);
});

test("a compilation that had read the case stores nothing of it, and goes on without it", async () => {
  const office = await recordedOffice(["o1", "o2", "o3", MARK]);
  const { id } = await office.db.case.findFirstOrThrow({ where: { title: { contains: MARK } } });
  office.proposals.push(async () => {
    await office.api.cases.erase({ id });
    return proposing(ROUTINE, `As for ${MARK}.`);
  }, proposing(ROUTINE));
  await office.api.routineWork.compile({ slug: "refunds" });
  await office.work();
  await office.driver.sweep();
  expect((await office.state()).compilation).toMatchObject({ status: "done" });
  expect(await columnsHolding(office, MARK)).toEqual([]);
});
