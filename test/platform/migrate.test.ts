import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { diffDatabase, readSchema } from "~/scripts/schema-diff";
import { migrate, readMigrations } from "~/server/platform/migrate";
import { emptyDatabase, freshDatabase, queryOnce } from "../support/database";
import { temporaryFolder } from "../support/folders";

function folderOf(migrations: Record<string, string>) {
  const folder = temporaryFolder();
  for (const [name, script] of Object.entries(migrations)) {
    fs.mkdirSync(path.join(folder, name));
    fs.writeFileSync(path.join(folder, name, "migration.sql"), script);
  }
  return readMigrations(folder);
}

test("processes that start at once apply each migration once", async () => {
  const url = await emptyDatabase();
  const applied = await Promise.all([1, 2, 3, 4].map(() => migrate(url)));
  expect(applied.flat()).toEqual(readMigrations().map(({ name }) => name));
  expect(await queryOnce(url, "select * from graphile_worker.jobs")).toEqual([]);
  expect(await migrate(url)).toEqual([]);
});

test("a migration that fails is undone, and can be mended", async () => {
  const url = await emptyDatabase();
  await expect(migrate(url, folderOf({ "1_a": "create table a (); select nonsense" }))).rejects.toThrow(/1_a failed/);
  expect(await migrate(url, folderOf({ "1_a": "create table a ()" }))).toEqual(["1_a"]);
});

test("an edited migration and a database from a newer version are both refused", async () => {
  const url = await emptyDatabase();
  await migrate(url, folderOf({ "1_a": "create table a ()" }));
  await expect(migrate(url, folderOf({ "1_a": "create table b ()" }))).rejects.toThrow(/1_a was edited/);
  await expect(migrate(url, folderOf({}))).rejects.toThrow(/newer Casework/);
});

test("the drift check sees a change to the schema that no migration makes", async () => {
  const url = await freshDatabase();
  expect(await diffDatabase(url, readSchema())).toBe("");
  expect(await diffDatabase(url, `${readSchema()}\nmodel Extra {\n id Int @id\n}`)).toContain('CREATE TABLE "Extra"');
});
