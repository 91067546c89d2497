import { type Clock, systemClock } from "./clock";
import { type Database, openDatabase } from "./database";
import { createLog, type Logger } from "./log";
import { type Observer, unobserved } from "./observer";
import type { Settings } from "./settings";
import { openSignals, type Signals } from "./signals";
import { createVault, type Vault } from "./vault";

/** Settings, once the database and the secret are known, whether they were given or generated. */
export type ResolvedSettings = Settings & { databaseUrl: string; secret: string };

/** All that a process has. It is handed down, never imported, so that tests can run several side by side. */
export interface Platform extends Database {
  readonly settings: ResolvedSettings;
  readonly clock: Clock;
  /** In [0, 1). Only jitter uses it. */
  readonly random: () => number;
  readonly vault: Vault;
  readonly signals: Signals;
  readonly log: Logger;
  readonly observe: Observer;
}

export function openPlatform(
  settings: ResolvedSettings,
  {
    clock = systemClock,
    random = Math.random,
    log = createLog(settings.logLevel),
    observe = unobserved,
  }: Partial<Pick<Platform, "clock" | "random" | "log" | "observe">> = {},
): Platform {
  const database = openDatabase(settings.databaseUrl, log);
  const signals = openSignals(settings.databaseUrl, database.pool, log);
  return {
    ...database,
    settings,
    clock,
    random,
    log,
    observe,
    signals,
    vault: createVault(settings.secret),
    async close() {
      await signals.close();
      await database.close();
    },
  };
}
