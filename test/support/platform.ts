import { onTestFinished } from "vitest";
import { after, type Clock } from "~/server/platform/clock";
import type { Database } from "~/server/platform/database";
import { createLog } from "~/server/platform/log";
import { openPlatform, type Platform, type ResolvedSettings } from "~/server/platform/platform";
import { readSettings } from "~/server/platform/settings";
import { openSignals } from "~/server/platform/signals";
import { borrowDatabase, share } from "./spare-databases";

export interface TestClock extends Clock {
  advance(seconds: number): void;
}

export type TestPlatform = Platform & { clock: TestClock };

/** Any setting, and any of the parts that `openPlatform` lets one replace. */
export type PlatformOverrides = Partial<ResolvedSettings & Pick<TestPlatform, "clock" | "random" | "log" | "observe">>;

export const TEST_SECRET = "a-secret-for-tests-0123456789abcdef";

/** Starts at the real time, and then stands still until it is moved. */
export function testClock(): TestClock {
  let now = new Date();
  return {
    now: () => new Date(now),
    advance(seconds) {
      now = after(now, seconds);
    },
  };
}

/** The platform with these connections in place of its own, which it has not opened yet. */
function onto(database: Database, platform: Platform): Platform {
  const signals = openSignals(platform.settings.databaseUrl, database.pool, platform.log);
  return { ...platform, ...database, signals, close: () => signals.close().then(database.close).then(platform.close) };
}

/**
 * A platform on an empty database, closed when the test finishes. To stand for a second process, pass the first
 * one's `databaseUrl` and `clock`. Set TEST_LOG_LEVEL to see its log.
 */
export async function testPlatform(overrides: PlatformOverrides = {}): Promise<TestPlatform> {
  const {
    clock = testClock(),
    random,
    observe,
    log = createLog(process.env.TEST_LOG_LEVEL ?? "silent"),
    ...given
  } = overrides;
  if (given.databaseUrl) share(given.databaseUrl);
  const lent = given.databaseUrl ? undefined : await borrowDatabase();
  const settings = {
    ...readSettings({ CASEWORK_ALLOW_HOSTS: "127.0.0.1", CASEWORK_LOG_LEVEL: "silent" }),
    secret: TEST_SECRET,
    ...given,
    databaseUrl: given.databaseUrl ?? lent.url,
  };
  const opened = openPlatform(settings, { clock, random, log, observe });
  const platform = lent ? onto(lent.database, opened) : opened;
  let closing: Promise<void> | undefined;
  const close = () => (closing ??= platform.close());
  onTestFinished(close);
  return { ...platform, clock, close };
}
