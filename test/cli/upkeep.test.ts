import fs from "node:fs";
import path from "node:path";
import { afterEach, expect, test } from "vitest";
import { makeBackup } from "~/server/backup/make-backup";
import { emptyDatabase, freshDatabase, queryOnce } from "../support/database";
import { temporaryFolder } from "../support/folders";
import { TEST_SECRET } from "../support/platform";
import { type Environment, endProcesses, launch, startCasework } from "../support/processes";
import { API_KEY, refusalOf } from "./refusal";

afterEach(endProcesses);

async function outputOf(command: string[], settings: Environment, code = 0): Promise<string> {
  const { exited, output } = await launch(command, settings);
  expect(await exited, output()).toBe(code);
  return output();
}

test("an embedded database is backed up, running or not, and moves to an outside one with its secret", async () => {
  const folder = temporaryFolder();
  const [file, dataDir] = [path.join(folder, "casework.backup"), path.join(folder, "data")];
  const embedded = { CASEWORK_DATA_DIR: dataDir };
  const worker = await startCasework("worker", { ...embedded, CASEWORK_API_KEY: API_KEY });
  expect(await outputOf(["backup", file], embedded)).toContain(`keep a copy of ${dataDir}/secret`);

  const elsewhere = path.join(folder, "elsewhere");
  const [running, noSecret, examined] = await Promise.all([
    refusalOf(["restore", file], embedded),
    refusalOf(["restore", file], { CASEWORK_DATA_DIR: elsewhere }),
    outputOf(["doctor"], embedded),
  ]);
  expect(running).toContain("already running");
  expect([noSecret, fs.existsSync(elsewhere)]).toEqual([expect.stringContaining(`to ${elsewhere}/secret`), false]);
  expect(examined).toMatch(/ok +Durability.*ok +LISTEN.*ok +Schema.*ok +Secret.*ok +Workers +1 alive.*\n0 problems/s);

  await worker.stop();
  await outputOf(["backup", file], embedded);
  const secret = fs.readFileSync(path.join(dataDir, "secret"), "utf8").trim();
  const outside = { DATABASE_URL: await emptyDatabase(), CASEWORK_SECRET: secret };
  expect(await outputOf(["restore", file, "--nothing-ran-since"], outside)).toContain("Work goes on");
  expect(await queryOnce(outside.DATABASE_URL, "select from api_keys")).toHaveLength(1);
});

test("every command refuses a database that a newer release has migrated", async () => {
  const [url, file] = [await freshDatabase(), path.join(temporaryFolder(), "casework.backup")];
  await makeBackup(url, file);
  await queryOnce(
    url,
    "insert into _prisma_migrations (id, checksum, migration_name, finished_at) values ('1', '', '9999_later', now())",
  );
  const settings = { DATABASE_URL: url, CASEWORK_SECRET: TEST_SECRET, CASEWORK_NEW_SECRET: "n".repeat(32) };
  const commands = ["start", "web", "worker", "rotate-secret", ["reset-password", "a@example.com"]];
  const outputs = await Promise.all([
    ...[...commands, ["backup", file], ["restore", file]].map((command) => refusalOf(command, settings)),
    outputOf(["doctor"], settings, 1),
  ]);
  for (const output of outputs) expect(output).toContain("A newer Casework has migrated this database (9999_later)");
  expect(await queryOnce(url, "select from secret_check")).toEqual([]);
});
