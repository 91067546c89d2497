// What every write action of every connector must do, through the real engine and the real SDK.
import { describe, expect, test } from "vitest";
import { connectOffice } from "../support/connect-office";
import { call } from "../support/model-double";
import { complete, orderOf } from "../support/office";
import type { Bench, Subject } from "./subject";

/** Longer than any service takes to settle. */
const LONG_ENOUGH = 1800;

export function conformance<B extends Bench>({ kind, start, writes, platform, crowd = 10 }: Subject<B>) {
  test(`${kind}: every write action is in this suite`, async () => {
    const { api } = await connectOffice(kind, start, { platform });
    const { actions } = await api.connections.get({ slug: "it" });
    expect(
      actions
        .filter(({ nature }) => nature !== "read")
        .map(({ name }) => name)
        .sort(),
    ).toEqual(Object.keys(writes).sort());
  });

  describe.each(Object.entries(writes))(`${kind} %s`, (action, write) => {
    async function setUp() {
      const office = await connectOffice(kind, start, { platform });
      const files = new Map<string, string>();
      office.script(
        (conversation) => {
          const [n, ticket] = orderOf(conversation).split("/");
          return (
            write.steps?.(Number(n)) ?? [
              call(`it_${action}`, write.input(office.service, Number(n), files.get(ticket))),
            ]
          );
        },
        [complete],
      );

      async function add(n: number) {
        const ticket = String(files.size);
        const id = await office.add({ data: { order: `${n}/${ticket}` } });
        files.set(ticket, await office.addFile(id));
        return id;
      }
      async function work(n: number, trouble?) {
        if (trouble) office.service.cause(trouble);
        const id = await add(n);
        await office.pass(LONG_ENOUGH);
        return id;
      }
      return { office, add, work, times: (n: number) => write.times(office.service, n) };
    }

    test("succeeds once, and a repeat from another case adds nothing", async () => {
      const { office, work, times } = await setUp();
      const id = await work(0);
      expect(office.told().map(({ isError }) => isError)).toEqual((write.steps?.(0) ?? [action]).map(() => false));
      expect([await office.statusOf(id), await times(0)]).toEqual(["completed", 1]);
      expect(office.told().at(-1).text.length, "its result is small").toBeLessThan(2000);
      expect([await office.statusOf(await work(0)), await times(0), office.model.refusals]).toEqual([
        "completed",
        1,
        [],
      ]);
    });

    test("is sent by neither a dry run nor a test", async () => {
      const { office, add, times } = await setUp();
      const { queues, rehearsals, tests } = office.api;
      await queues.pause({ slug: "refunds" });
      const dry = await rehearsals.dryRun({ agent: "refunds", caseId: await add(0) });
      await office.pass(LONG_ENOUGH);
      await tests.save({ rehearsalId: dry.id });
      const batch = await tests.run({ slug: "refunds", compare: true });
      await office.pass(LONG_ENOUGH);

      const made = { writes: [{ tool: `it_${action}` }] };
      const side = { verdict: "passed", tries: [{ result: made }] };
      expect(await rehearsals.get({ id: dry.id })).toMatchObject(made);
      expect((await tests.batch({ id: batch.id })).tests).toMatchObject([{ draft: side, live: side }]);
      expect([await times(0), await office.db.effect.count()]).toEqual([0, 0]);

      await queues.resume({ slug: "refunds" });
      await office.pass(LONG_ENOUGH);
      expect(await times(0), "the same call in a run is sent").toBe(1);
    });

    test("gives a refusal to the model, and rides out a rate limit", async () => {
      const { office, work, times } = await setUp();
      const refused = await work(0, "refuse");
      expect([await office.statusOf(refused), office.told().at(-1).isError, await times(0)]).toEqual([
        "completed",
        true,
        0,
      ]);
      const limited = await work(0, "rate_limit");
      expect([await office.statusOf(limited), office.told().at(-1).isError, await times(0)]).toEqual([
        "completed",
        false,
        1,
      ]);
      expect(
        (await office.timelineOf(limited)).filter(({ type }) => type === "setback"),
        "the host retries, not the SDK",
      ).toHaveLength(1);
    });

    test("is not doubled by a lost reply, nor lost with a lost request", async () => {
      const { office, work, times } = await setUp();
      for (const [n, trouble, expected, truth] of [
        [0, "lose_reply", write.lostReply, "happened"],
        [1, "lose_request", write.lostRequest, "did_not_happen"],
      ] as const) {
        const id = await work(n, trouble);
        expect(
          (await office.timelineOf(id)).some(({ type }) => type === "setback"),
          `${trouble} is noticed`,
        ).toBe(true);
        expect(
          (await office.openRequests(id)).map((request) => request.kind),
          trouble,
        ).toEqual(expected === "asks" ? ["unknown_outcome"] : []);
        if (expected === "asks") await office.answer(id, truth);
        expect([await office.statusOf(id), office.told().at(-1).isError, await times(n)], trouble).toEqual([
          "completed",
          false,
          1,
        ]);
      }
    });

    test("fails at once on dead credentials, and flags the connection", async () => {
      const { office, work, times } = await setUp();
      const id = await work(0, "dead_credentials");
      expect([await office.failureOf(id), await times(0)]).toMatchObject([{ code: "connection_unresolved" }, 0]);
      expect(await office.api.connections.get({ slug: "it" })).toMatchObject({ health: "credentials" });
    });

    test(`is made once each when ${2 * crowd} cases want ${crowd} writes at once`, async () => {
      const { office, add, times } = await setUp();
      for (let index = 0; index < 2 * crowd; index++) await add(index % crowd);
      await office.pass(LONG_ENOUGH);
      expect((await office.queue()).counts.completed).toBe(2 * crowd);
      for (let n = 0; n < crowd; n++) expect(await times(n), `write ${n}`).toBe(1);
    });
  });
}
