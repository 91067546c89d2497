import { appRouter } from "~/server/api/router";
import { checkBackup, type RestoreOptions } from "~/server/backup/check-backup";
import { restoreBackup } from "~/server/backup/restore-backup";
import { readMigrations } from "~/server/platform/migrate";
import { readSettings } from "~/server/platform/settings";
import { startDriver } from "../support/job-driver";
import { type PlatformOverrides, TEST_SECRET, testPlatform } from "../support/platform";

export async function restore(file: string, url: string, options: Partial<RestoreOptions> & { secret?: string } = {}) {
  const settings = readSettings({ DATABASE_URL: url, CASEWORK_SECRET: options.secret ?? TEST_SECRET });
  const backup = await checkBackup(file, settings, {
    nothingRanSince: false,
    migrations: readMigrations(),
    ...options,
  });
  return { ...(await restoreBackup(url, backup)), header: backup.header };
}

/** A Casework on a restored database, with a worker that has no job to begin with. */
export async function reopen(overrides: PlatformOverrides) {
  const platform = await testPlatform({ random: () => 0, ...overrides });
  const { id: workspaceId } = await platform.db.workspace.findFirstOrThrow();
  const api = appRouter.createCaller({ platform, caller: { workspaceId, role: "admin", name: "Ada", userId: null } });
  const driver = await startDriver(platform);
  return {
    api,
    platform,
    driver,
    /** A queue's timer is a job too, so it is a sweep that ends the first wait. */
    async pass(seconds: number) {
      await driver.sweep();
      await driver.pass(seconds);
      await driver.sweep();
    },
    async approveAll() {
      const { items } = await api.requests.list({ status: "open" });
      for (const { id } of items) await api.requests.answer({ id, decision: "approve" });
      return items.length;
    },
    statuses: async () =>
      Object.fromEntries((await platform.db.case.findMany()).map(({ title, status }) => [title, status])),
  };
}
