import fs from "node:fs";
import path from "node:path";
import { expect, inject, test } from "vitest";
import { findPostgres } from "~/server/platform/find-postgres";
import { packagedPostgres } from "~/server/platform/packaged-postgres";
import { queryOnce } from "../support/database";
import { temporaryFolder } from "../support/folders";

/** A folder whose programs do nothing but give their version. */
function installed(major, names = ["postgres", "initdb"]) {
  const folder = temporaryFolder();
  fs.chmodSync(folder, 0o755);
  for (const name of names)
    fs.writeFileSync(path.join(folder, name), `#!/bin/sh\necho "postgres (PostgreSQL) ${major}.2"\n`, { mode: 0o755 });
  return folder;
}

function clusterOf(major) {
  const cluster = temporaryFolder();
  fs.writeFileSync(path.join(cluster, "PG_VERSION"), `${major}\n`);
  return cluster;
}

test("a new database takes the first whole Postgres that is recent enough", () => {
  const folders = [installed(14), installed(17, ["postgres"]), installed(16), installed(18)];
  expect(findPostgres(temporaryFolder(), folders)).toEqual({ folder: folders[2], major: 16 });
  expect(() => findPostgres(temporaryFolder(), folders.slice(0, 2))).toThrow("Install Postgres 15 or later");
});

test("a database keeps to the major version that made it", () => {
  const folders = [installed(16), installed(18)];
  expect(findPostgres(clusterOf(18), folders).folder).toBe(folders[1]);
  expect(() => findPostgres(clusterOf(17), folders)).toThrow("was made by Postgres 17");
});

test("the copy from npm serves where nothing is installed", () => {
  expect(findPostgres(temporaryFolder(), [packagedPostgres()]).major).toBe(18);
});

test("the embedded database knows the case of letters beyond ASCII", async () => {
  expect(await queryOnce(inject("postgresUrl"), "select 'ÉЖ' ilike 'éж' as alike")).toEqual([{ alike: true }]);
});
