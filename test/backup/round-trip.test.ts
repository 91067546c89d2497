import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { listTables, nameOf } from "~/server/backup/catalogue";
import { makeBackup } from "~/server/backup/make-backup";
import { migrate, readMigrations } from "~/server/platform/migrate";
import { resolveSecret } from "~/server/platform/secret";
import { readSettings } from "~/server/platform/settings";
import { withClient } from "~/server/platform/with-client";
import { ALL_COMPLETED, expectEachWriteOnce, officeWithWorkInHand } from "../stored-data/work-in-hand";
import { emptyDatabase, freshDatabase, queryOnce } from "../support/database";
import { temporaryFolder } from "../support/folders";
import { TEST_SECRET } from "../support/platform";
import { reopen, restore } from "./restored-office";

const newFile = () => path.join(temporaryFolder(), "casework.backup");
const ADD_WORKSPACE = "insert into workspaces (id, name, created_at) values (gen_random_uuid(), 'Support', now())";

/** Every row, every constraint and the state of every trigger. */
function contentsOf(url: string) {
  return withClient(url, async (client) => {
    const queries = [
      ...(await listTables(client)).map((table) => `select '${table.name}' || t::text from ${nameOf(table)} t`),
      "select conname || pg_get_constraintdef(oid) from pg_constraint where connamespace = 'public'::regnamespace",
      "select tgname || tgenabled::text from pg_trigger where not tgisinternal",
    ];
    return (await client.query({ text: queries.join(" union all "), rowMode: "array" })).rows.flat().sort();
  });
}

/** An empty database whose owner is no superuser. */
async function ownedDatabase(): Promise<string> {
  const url = new URL(await emptyDatabase());
  const role = `owner_${randomBytes(4).toString("hex")}`;
  await queryOnce(
    url.href,
    `create role ${role} login password 'p'; alter database ${url.pathname.slice(1)} owner to ${role}`,
  );
  return Object.assign(url, { username: role, password: "p" }).href;
}

test("a move keeps every row, needs no superuser, and the waiting runs finish with no job carried over", async () => {
  const { platform, db, shop, clock, model } = await officeWithWorkInHand();
  const [from, to, file] = [platform.settings.databaseUrl, await ownedDatabase(), newFile()];
  await db.worker.deleteMany();
  await makeBackup(from, file);
  expect(fs.statSync(file).mode & 0o777).toBe(0o600);

  await restore(file, to, { nothingRanSince: true });
  expect(await contentsOf(to)).toEqual(await contentsOf(from));
  const moved = await reopen({ databaseUrl: to, clock, modelKey: model.key, modelUrl: model.url });
  expect(await moved.driver.jobCount()).toBe(0);
  await moved.pass(600);
  expect(await moved.statuses()).toEqual({ ...ALL_COMPLETED, approval: "needs_input" });
  await moved.approveAll();
  await moved.pass(600);
  expect(await moved.statuses()).toEqual(ALL_COMPLETED);
  expectEachWriteOnce(shop.writes);
});

test("after a restore nothing is sent, not even for an approval, until a person resumes the queue", async () => {
  const office = await officeWithWorkInHand();
  const { platform, db, shop, clock, model } = office;
  const [databaseUrl, file] = [await emptyDatabase(), newFile()];
  const routine = { case: { title: "routine" } };
  const { id: workerId } = await db.worker.findFirstOrThrow();
  await db.run.updateMany({ where: routine, data: { admitted: true, workerId, wakeAt: null, status: "running" } });
  await makeBackup(platform.settings.databaseUrl, file);

  await expect(restore(file, databaseUrl, { nothingRanSince: true })).rejects.toThrow(/A worker was running/);
  await restore(file, databaseUrl);
  const restored = await reopen({ databaseUrl, clock, modelKey: model.key, modelUrl: model.url });
  const { api } = restored;
  const calls = [shop.requests.length, model.requests.length];
  await restored.driver.replaceWorker();
  await restored.approveAll();
  await restored.pass(3600);
  expect([shop.requests.length, model.requests.length]).toEqual(calls);

  const { id } = await db.case.findFirstOrThrow({ where: { title: "approval" } });
  expect((await api.cases.get({ id })).waitingFor).toContain("after a restore");
  await expect(api.cases.runNow({ id })).rejects.toThrow(/Resume the queue first/);
  const notices = () =>
    restored.platform.db.notice.findMany({ where: { dismissedAt: null }, orderBy: { link: "asc" } });
  expect(await notices()).toMatchObject([{ link: "/queues/refunds" }, { link: "/queues/usual" }]);

  for (const slug of ["refunds", "usual"]) await api.queues.resume({ slug });
  await restored.pass(600);
  expect([await restored.statuses(), await notices()]).toEqual([ALL_COMPLETED, []]);
  expectEachWriteOnce(shop.writes);
});

test("a backup is of one moment, and a later release loads it at its own schema, firing no trigger", async () => {
  const then = [
    ...readMigrations(),
    {
      name: "9998_then",
      checksum: "then",
      script: `create table a (id serial, note text); create table z (note text);
        create function derive() returns trigger language plpgsql as $$ begin insert into z values (new.note); return new; end $$;
        create trigger derive after insert on a for each row execute function derive()`,
    },
  ];
  const later = [...then, { name: "9999_later", checksum: "later", script: "alter table a rename note to words" }];
  const [from, to, file] = [await freshDatabase(), await emptyDatabase(), newFile()];
  await migrate(from, then);
  await queryOnce(from, "insert into a (note) values (repeat('long ', 200000)); create table theirs ()");

  await withClient(from, async (writer) => {
    await writer.query("begin; lock table z; insert into a (note) values ('too late')");
    const backup = makeBackup(from, file, { migrations: later });
    await expect
      .poll(() => queryOnce(from, "select from pg_locks where relation = 'z'::regclass and not granted"))
      .toHaveLength(1);
    await writer.query("commit");
    await backup;
  });

  await expect(restore(file, to)).rejects.toThrow(/A newer Casework/);
  expect(await restore(file, to, { migrations: later })).toMatchObject({ leftOut: ["theirs"] });
  expect(await queryOnce(to, "select length(words), (select count(*)::int from z) from a")).toEqual([
    { length: 1_000_000, count: 1 },
  ]);
  expect(await queryOnce(to, "select nextval('a_id_seq')::int")).toEqual([{ nextval: 2 }]);
});

test("a bad file, a wrong secret and a database in use are each refused, and nothing is restored", async () => {
  const [from, to, file, bad] = [await freshDatabase(), await freshDatabase(), newFile(), newFile()];
  await queryOnce(from, ADD_WORKSPACE);
  await withClient(from, (client) => resolveSecret(client, readSettings({ CASEWORK_SECRET: TEST_SECRET })));
  await makeBackup(from, file);
  const whole = fs.readFileSync(file);
  const edited = (a: string, b: string) => gzipSync(gunzipSync(whole).toString().replace(a, b));
  const flipped = (at: number) => whole.map((byte, index) => (index === at ? byte ^ 0x10 : byte));

  const damaged = [0, 20, whole.length >> 1, whole.length - 1].map((length) => whole.subarray(0, length));
  for (const bytes of [...damaged, flipped(whole.length >> 1), flipped(whole.length - 6), "text", gzipSync("text\n")]) {
    fs.writeFileSync(bad, bytes);
    await expect(restore(bad, to)).rejects.toThrow(/not a whole Casework backup .*nothing was restored/);
  }
  for (const [bytes, message] of [
    [edited('"version":1', '"version":2'), /A newer Casework/],
    [edited('"checksum":"', '"checksum":"0'), /differs from this Casework's/],
    [edited("Support", "Sup\tort"), /The restore failed/],
  ] as const) {
    fs.writeFileSync(bad, bytes);
    await expect(restore(bad, to)).rejects.toThrow(message);
  }
  await expect(restore(`${file}.missing`, to)).rejects.toThrow(/cannot read/);
  await expect(restore(file, to, { secret: "x".repeat(32) })).rejects.toThrow(/needs the secret/);
  await expect(restore(file, from)).rejects.toThrow(/already has data \(workspaces\)/);
  await queryOnce(to, "insert into workers values (gen_random_uuid(), '{}', '2100-01-01')");
  await expect(restore(file, to)).rejects.toThrow(/A worker has used/);
  expect(await queryOnce(to, "select from secret_check")).toEqual([]);

  await queryOnce(to, "delete from workers; insert into secret_check values (1, 'of a Casework that was never used')");
  await restore(file, to);
  expect(await contentsOf(to)).toEqual(await contentsOf(from));
});

test("a backup that breaks off leaves the last one as it was, and no other file is ever replaced", async () => {
  const [url, file] = [await freshDatabase(), newFile()];
  await makeBackup(url, file);
  const last = fs.readFileSync(file);
  const WAITING = "from pg_locks where relation = 'workspaces'::regclass and not granted";

  await withClient(url, async (writer) => {
    await writer.query("begin; lock table workspaces");
    const cutOff = makeBackup(url, file).catch((error) => error.message);
    await expect.poll(() => queryOnce(url, `select pg_terminate_backend(pid) ${WAITING}`)).toHaveLength(1);
    expect(await cutOff).toMatch(/No backup was written/);

    const stopping = new AbortController();
    const stopped = makeBackup(url, file, { signal: stopping.signal }).catch((error) => error.message);
    await expect.poll(() => queryOnce(url, `select ${WAITING}`)).toHaveLength(1);
    stopping.abort();
    expect(await stopped).toMatch(/No backup was written .*stopped/);
  });
  expect([fs.readdirSync(path.dirname(file)), fs.readFileSync(file)]).toEqual([["casework.backup"], last]);

  fs.writeFileSync(file, "notes");
  await expect(makeBackup(url, file)).rejects.toThrow(/is not a backup/);
  await expect(makeBackup(url, path.join(`${file}.d`, "b"))).rejects.toThrow(/No backup was written .*ENOENT/);
});
