import fs from "node:fs";
import { expect, test } from "vitest";
import { readSchema } from "~/scripts/schema-diff";
import { newId } from "~/server/platform/ids";
import { writePrivateFile } from "~/server/platform/private-file";
import { rotateSecret } from "~/server/platform/rotate-secret";
import { sealedColumns } from "~/server/platform/sealed-columns";
import { resolveSecret, secretFiles } from "~/server/platform/secret";
import { sql } from "~/server/platform/sql";
import { createVault } from "~/server/platform/vault";
import { withClient } from "~/server/platform/with-client";
import { temporaryFolder } from "../support/folders";
import { TEST_SECRET, testPlatform } from "../support/platform";

const NEW_SECRET = "the-next-secret-0123456789abcdef012";

async function setUp() {
  const platform = await testPlatform({ dataDir: temporaryFolder() });
  const { settings, db, vault } = platform;
  const [workspaceId, id, createdAt] = [newId(), newId(), platform.clock.now()];
  await db.workspace.create({
    data: { id: workspaceId, name: "W", createdAt, modelKey: vault.seal("model key", workspaceId) },
  });
  const connection = { id, workspaceId, slug: "shop", name: "Shop", kind: "http", config: {} };
  await db.connection.create({
    data: { ...connection, secret: vault.seal("token", id), createdAt, updatedAt: createdAt },
  });
  return {
    platform,
    files: secretFiles(settings.dataDir),
    resolve: (secret?: string) => withClient(settings.databaseUrl, (c) => resolveSecret(c, { ...settings, secret })),
    rotate: (beforeCommit?: () => void) =>
      withClient(settings.databaseUrl, (c) => rotateSecret(c, { from: TEST_SECRET, to: NEW_SECRET, beforeCommit })),
    async openedBy(secret: string) {
      const { open } = createVault(secret);
      const [workspace, shop] = [await db.workspace.findFirstOrThrow(), await db.connection.findFirstOrThrow()];
      return [open(workspace.modelKey, workspaceId), open(shop.secret, id)];
    },
  };
}

test("a database keeps to the first secret that it is given", async () => {
  const { resolve } = await setUp();
  await resolve(TEST_SECRET);
  await expect(resolve(NEW_SECRET)).rejects.toThrow(/^CASEWORK_SECRET is not the secret/);
  expect(await resolve(TEST_SECRET)).toBe(TEST_SECRET);
});

test("a generated secret is private and kept, and a lost one is not replaced", async () => {
  const { resolve, files } = await setUp();
  const secret = await resolve();
  expect(await resolve()).toBe(secret);
  expect(fs.statSync(files.current).mode & 0o777).toBe(0o600);
  fs.rmSync(files.current);
  await expect(resolve()).rejects.toThrow(`missing from ${files.current}`);
  expect(fs.existsSync(files.current)).toBe(false);
  expect(await resolve(secret)).toBe(secret);
});

test("rotation seals everything anew, and the old secret no longer fits", async () => {
  const { resolve, rotate, openedBy } = await setUp();
  await resolve(TEST_SECRET);
  await rotate();
  expect(await openedBy(await resolve(NEW_SECRET))).toEqual(["model key", "token"]);
  await expect(resolve(TEST_SECRET)).rejects.toThrow("not the secret");
});

test("one value that cannot be opened leaves all as they were", async () => {
  const { platform, resolve, rotate } = await setUp();
  await resolve(TEST_SECRET);
  await platform.db.connection.updateMany({ data: { secret: "v1.damaged" } });
  await expect(rotate()).rejects.toThrow(/of connections, so nothing was changed/);
  expect(await resolve(TEST_SECRET)).toBe(TEST_SECRET);
});

test("rotation waits for workers to be gone", async () => {
  const { platform, rotate, openedBy } = await setUp();
  await platform.query(sql`insert into workers (id, pool_ids, heartbeat_at) values (${newId()}, '{}', now())`);
  await expect(rotate()).rejects.toThrow("stop every Casework process");
  await platform.query(sql`update workers set heartbeat_at = now() - interval '1 minute'`);
  await rotate();
  expect(await openedBy(NEW_SECRET)).toEqual(["model key", "token"]);
});

test.each([
  ["before", TEST_SECRET],
  ["after", NEW_SECRET],
])("after a crash just %s the commit, the next start finds the secret that fits", async (moment, fitting) => {
  const { resolve, rotate, openedBy, files } = await setUp();
  writePrivateFile(files.current, TEST_SECRET);
  await resolve();
  await rotate(() => {
    writePrivateFile(files.next, NEW_SECRET);
    if (moment === "before") throw new Error("a crash");
  }).catch(() => {});
  expect(await resolve()).toBe(fitting);
  expect(await openedBy(fitting)).toEqual(["model key", "token"]);
});

test("every column that the schema calls sealed is rotated", () => {
  const marked = [
    ...readSchema().matchAll(/\/\/\/ Sealed.*\n\s*(\w+)(?:.*@map\("(\w+)"\))?(?=[^}]*@@map\("(\w+)"\))/g),
  ];
  expect(marked.length).toBeGreaterThan(0);
  for (const [, field, column = field, table] of marked) expect(sealedColumns).toContainEqual({ table, column });
});
