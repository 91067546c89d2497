import { inject } from "vitest";
import { openOffice } from "../support/office";

/** An office as a newcomer has it: no model key, and no private host allowed. */
export async function practiceOffice(program = inject("chromium")) {
  const browsers = { program, most: 4 };
  const office = await openOffice({ platform: { modelKey: undefined, allowHosts: [], browsers } });
  const { api, db } = office;

  /** Long enough for any retry of a passing fault, and too short for any wait or postponement. */
  async function settle() {
    await office.work();
    await office.pass(60);
  }

  /** Where a case has come to rest, in the terms of a sample's `expect`. */
  async function outcomeOf(id: string) {
    const { status, queue } = await db.case.findUniqueOrThrow({ where: { id }, include: { queue: true } });
    const run = await office.runOf(id);
    const [request] = await office.openRequests(id);
    const writes = await db.effect.findMany({
      where: { caseId: id, status: "applied" },
      include: { connection: true },
      orderBy: { id: "asc" },
    });
    return {
      status,
      queue: queue.slug,
      code: run.failure?.code,
      says: request ? `${request.title} ${request.description}` : (run.failure?.message ?? run.summary),
      writes: writes.map(({ connection, action }) => `${connection.slug}_${action}`),
    };
  }

  return {
    ...office,
    settle,
    outcomeOf,
    async install(slug: string) {
      const installed = await api.templates.install({ slug, practice: true });
      await settle();
      return installed;
    },
    idOf: async (title: string) => (await db.case.findFirstOrThrow({ where: { title: { contains: title } } })).id,
    async typeIn(slug: string, data: object) {
      const { items } = await api.cases.add({ slug, cases: [{ title: "Typed in", data }] });
      await settle();
      return items[0].id;
    },
    /** The rows of a practice service's table that came through a connection, each as one line. */
    async arrived(kind: string, table: string) {
      const { tables } = await api.practice.get({ kind });
      const { rows } = tables.find(({ name }) => name === table);
      return rows.filter(({ arrived }) => arrived).map(({ cells }) => cells.join(" | "));
    },
  };
}
