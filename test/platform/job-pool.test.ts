import { expect, onTestFinished, test } from "vitest";
import { openPool } from "~/server/platform/database";
import { addAdmitJobs } from "~/server/platform/jobs";
import { JobPool } from "~/server/worker/job-pool";
import { testPlatform } from "../support/platform";

const NEVER = 3_600_000;

test("a job that a full worker fetched goes to one with room, which need not poll for it", async () => {
  const platform = await testPlatform();
  const begun = [];
  const releases = new Map();
  const returned = [];
  function start(name: string) {
    const admit = ({ queueId }) => {
      begun.push(`${queueId} by ${name}`);
      return new Promise((release) => releases.set(queueId, release));
    };
    const database = openPool(platform.settings.databaseUrl, 3, platform.log);
    // What the full one says is held back, so that the other has surely looked and found nothing.
    const signals = { ...platform.signals, send: (...signal) => returned.push(signal) };
    const pool = new JobPool(database, { ...platform, signals }, { tasks: { admit }, concurrency: 1, pollMs: NEVER });
    onTestFinished(async () => {
      for (const release of releases.values()) release();
      await pool.stop();
      await database.end();
    });
  }

  await addAdmitJobs(platform, ["a", "b"]);
  start("full");
  await expect.poll(() => returned).toEqual([["returned", "admit"]]);
  // The job is out of sight while the other starts, and comes back with no word from graphile-worker.
  const moveJob = (by: string) =>
    platform.pool.query(
      "update graphile_worker._private_jobs set run_at = now() + $1 where payload->>'queueId' = 'b'",
      [by],
    );
  await moveJob("1 day");
  start("other");
  await addAdmitJobs(platform, ["c"]);
  await expect.poll(() => begun).toEqual(["a by full", "c by other"]);
  releases.get("c")();
  await expect.poll(async () => (await platform.pool.query("table graphile_worker.jobs")).rowCount).toBe(2);
  await moveJob("-1 day");

  platform.signals.send(...returned[0]);
  await expect.poll(() => begun.at(-1)).toBe("b by other");
});
