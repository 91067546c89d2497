import pg from "pg";
import type { TestProject } from "vitest/node";
import { startThrowAwayPostgres } from "~/scripts/throw-away-postgres";
import { migrate } from "~/server/platform/migrate";

import { findChromium } from "../e2e/support/chromium";

declare module "vitest" {
  interface ProvidedContext {
    postgresUrl: string;
    chromium: string;
  }
}

/** One Postgres for this run of Vitest, with a database named `migrated` that each test clones. */
export default async function setUp(project: TestProject) {
  const postgres = await startThrowAwayPostgres();
  try {
    const client = new pg.Client(postgres.url);
    await client.connect();
    // It would visit every database, and change a test's query plans at a moment of its own choosing.
    await client.query("alter system set autovacuum = off");
    await client.query("select pg_reload_conf()");
    await client.query("create database migrated");
    await client.end();
    await migrate(postgres.url.replace(/postgres$/, "migrated"));
  } catch (error) {
    await postgres.stop();
    throw error;
  }
  project.provide("postgresUrl", postgres.url);
  // Found here, once, since the one from npm unpacks itself.
  project.provide("chromium", await findChromium());
  return postgres.stop;
}
