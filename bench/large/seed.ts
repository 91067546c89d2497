import fs from "node:fs";
import { withClient } from "~/server/platform/with-client";
import type { Casework } from "../casework";
import { setUpRefunds } from "../refund-queue";
import type { World } from "../world";

export const QUEUES = ["refunds", "invoices", "addresses", "claims", "disputes"];
const VERSIONS = 4;
const FILLED = ["cases", "runs", "tallies", "findings", "requests", "effects", "rollups"];

/** The agents and queues that the year's cases belong to. */
export async function addQueues(casework: Casework, world: World, concurrency: number): Promise<void> {
  await setUpRefunds(casework, world, concurrency);
  for (const slug of QUEUES.slice(1)) {
    await casework.post("/agents", { slug, name: slug, aop: "Look at the order.", connections: ["shop"] });
    await casework.post("/queues", { slug, agent: slug });
  }
  for (const slug of QUEUES) {
    for (let version = 2; version <= VERSIONS; version++)
      await casework.post(`/agents/${slug}/versions`, { aop: `Look at the order in @shop, and at rule ${version}.` });
  }
}

/** Indexes and foreign keys are made again afterwards, which is many times faster than keeping them up row by row. */
export function seedYear(url: string, cases: number): Promise<void> {
  return withClient(url, async (client) => {
    const { rows: setAside } = await client.query<{ drop: string; make: string }>(
      `select 'drop index ' || indexrelid::regclass as drop, pg_get_indexdef(indexrelid) as make
       from pg_index where indrelid = any ($1::regclass[]) and not indisprimary
       union all
       select format('alter table %s drop constraint %I', conrelid::regclass, conname),
         format('alter table %s add constraint %I %s not valid', conrelid::regclass, conname, pg_get_constraintdef(oid))
       from pg_constraint where conrelid = any ($1::regclass[]) and contype = 'f'`,
      [FILLED],
    );
    await client.query("set work_mem = '256MB'; set maintenance_work_mem = '512MB'; set temp_buffers = '256MB'");
    for (const { drop } of setAside) await client.query(drop);
    await client.query("create temporary table wanted as select $1::int as cases", [cases]);
    await client.query(fs.readFileSync(new URL("year.sql", import.meta.url), "utf8"));
    for (const { make } of setAside) await client.query(make);
    // As autovacuum would have done in the course of the year.
    await client.query("vacuum analyze");
    await client.query("checkpoint");
  });
}
