import { expect, test } from "vitest";
import type { Diagnosis } from "~/server/doctor/diagnosis";
import { examineDatabase } from "~/server/doctor/examine-database";
import { examineChromium, examineDataFolder, judgeNode } from "~/server/doctor/examine-machine";
import { judgePostgres } from "~/server/doctor/examine-postgres";
import { migrate, readMigrations } from "~/server/platform/migrate";
import { resolveSecret } from "~/server/platform/secret";
import { readSettings } from "~/server/platform/settings";
import { withClient } from "~/server/platform/with-client";
import { emptyDatabase, queryOnce } from "../support/database";
import { openOffice, refund } from "../support/office";
import { TEST_SECRET } from "../support/platform";

const faults = (found: Diagnosis[]) =>
  found.filter(({ level }) => level !== "ok").map(({ level, subject, text }) => `${level} ${subject}: ${text}`);

const SOUND = {
  version: "15.4",
  readOnly: false,
  switchedOff: [],
  connections: 5,
  freeConnections: 92,
  skewSeconds: 1,
};

test.each([
  [{}, /^$/],
  [{ readOnly: true }, /^problem Postgres: .*primary/],
  [{ switchedOff: ["fsync"] }, /^problem Durability: .*Turn on fsync/],
  [{ freeConnections: 3 }, /^warning Connections: .*max_connections/],
  [{ skewSeconds: 5 }, /^warning Clock: It is 5 s ahead/],
  [{ skewSeconds: -90 }, /^problem Clock: It is 90 s behind/],
])("a Postgres with %j is judged", (facts, line) => {
  expect(faults(judgePostgres({ ...SOUND, ...facts }, "here")).join()).toMatch(line);
});

test("an old Node, a file for a data folder and a mistyped Chromium are problems", async () => {
  expect(["20.9.0", "20.19.0", "100.0.0"].map((found) => judgeNode(found).level)).toEqual(["problem", "ok", "ok"]);
  expect(examineDataFolder(process.execPath).level).toBe("problem");
  expect((await examineChromium(`${process.execPath}-not`)).level).toBe("problem");
});

test("a database that is empty or behind is reported, and left as it is", async () => {
  const url = await emptyDatabase();
  const examine = async () =>
    faults(await examineDatabase(url, readSettings({ DATABASE_URL: url, CASEWORK_SECRET: TEST_SECRET }))).join("\n");
  expect(await examine()).toMatch(/warning Schema: The database has no tables.*warning Model key/s);
  await migrate(url, readMigrations().slice(0, 1));
  expect(await examine()).toMatch(/warning Schema: \d+ migrations? behind/);
  expect(await queryOnce(url, "select from _prisma_migrations union all select from secret_check")).toHaveLength(1);
});

test("stuck work and a wrong secret are each named", async () => {
  const { platform, shop, db, workspaceId, clock, start, add } = await openOffice({ script: [[refund()]] });
  const { settings } = platform;
  const url = settings.databaseUrl;
  await withClient(url, (client) => resolveSecret(client, settings));
  const examine = async (more = {}) => faults(await examineDatabase(url, { ...settings, ...more })).join("\n");
  expect(await examine()).not.toMatch(/LISTEN|Schema|Secret|Workers|Jobs|Writes|Holds|Model key/);

  shop.intercept = () => "drop";
  await start();
  await add();
  await queryOnce(url, "update graphile_worker._private_jobs set updated_at = '2001-01-01'; delete from workers");
  const hold = { subject: "model", cause: "outage", message: "The model is down.", failures: 5 } as const;
  await db.hold.create({ data: { ...hold, workspaceId, openedAt: clock.now() } });
  expect(await examine({ secret: "x".repeat(32) })).toMatch(
    /problem Secret.*problem Workers.*warning Jobs: 1 job .*Start a worker.*Writes: 1 write that only a person.*Holds: The model is down/s,
  );
});
