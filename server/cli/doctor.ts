import { type Diagnosis, problem, warning } from "~/server/doctor/diagnosis";
import { examineDatabase } from "~/server/doctor/examine-database";
import {
  examineBuild,
  examineChromium,
  examineDataFolder,
  examinePrograms,
  judgeNode,
  judgeSettings,
} from "~/server/doctor/examine-machine";
import { messageOf } from "~/server/platform/errors";
import { createLog } from "~/server/platform/log";
import { readSettings, type Settings } from "~/server/platform/settings";
import { counted } from "~/server/platform/wording";
import { lacksDatabase, reachDatabase } from "./reach-database";
import type { Life } from "./run-command";

async function* examine(life: Life): AsyncGenerator<Diagnosis> {
  yield judgeNode(process.versions.node);
  yield examineBuild();
  let settings: Settings;
  try {
    settings = readSettings(process.env);
  } catch (error) {
    yield problem("Settings", messageOf(error));
    return;
  }
  yield judgeSettings(settings);
  yield await examineChromium(settings.browsers.program);

  if (!settings.databaseUrl) {
    const embedded = [examineDataFolder(settings.dataDir), examinePrograms(settings.dataDir)];
    yield* embedded;
    if (embedded.some(({ level }) => level === "problem")) return;
  }
  if (lacksDatabase(settings)) {
    yield warning(
      "Postgres",
      "There is no database yet. Run `casework start`, or set CASEWORK_DATA_DIR or DATABASE_URL.",
    );
    return;
  }
  try {
    const { url } = await reachDatabase(settings, { life, log: createLog(settings.logLevel), mayShare: true });
    yield* await examineDatabase(url, settings);
  } catch (error) {
    yield problem("Postgres", messageOf(error));
  }
}

async function report(life: Life): Promise<void> {
  const counts = { ok: 0, warning: 0, problem: 0 };
  for await (const { level, subject, text } of examine(life)) {
    counts[level]++;
    console.log(`${level.padEnd(9)}${subject.padEnd(13)}${text}`);
  }
  console.log(`\n${counted(counts.problem, "problem")} and ${counted(counts.warning, "warning")}.`);
  if (counts.problem > 0) process.exitCode = 1;
}

export function doctor(life: Life): Promise<void> {
  const stopped = life.askedToStop.then(() => {
    process.exitCode = 1;
  });
  return Promise.race([report(life), stopped]);
}
