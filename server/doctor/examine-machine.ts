import fs from "node:fs";
import path from "node:path";
import { findChromium, HOW_TO_GET_CHROMIUM } from "~/connections/browser/session/find-chromium";
import { clusterFiles } from "~/server/platform/embedded-postgres-cluster";
import { messageOf } from "~/server/platform/errors";
import { findPostgres } from "~/server/platform/find-postgres";
import { projectRoot } from "~/server/platform/project-root";
import type { Settings } from "~/server/platform/settings";
import { version } from "~/server/platform/version";
import { type Diagnosis, ok, problem, warning } from "./diagnosis";

const OLDEST_NODE = "20.19";
const LOW_DISK_GB = 1;

export function judgeNode(found: string): Diagnosis {
  return found.localeCompare(OLDEST_NODE, "en", { numeric: true }) < 0
    ? problem("Node", `${found} is too old. Install ${OLDEST_NODE} or later.`)
    : ok("Node", found);
}

export function examineBuild(): Diagnosis {
  return fs.existsSync(path.join(projectRoot, ".next/BUILD_ID"))
    ? ok("Build", `Casework ${version}, with its pages.`)
    : warning("Build", "The pages have not been built, so only the API is served. Run `npm run build`.");
}

export function judgeSettings({ host, publicUrl }: Settings): Diagnosis {
  if (["127.0.0.1", "localhost", "::1"].includes(host) || publicUrl?.startsWith("https:"))
    return ok("Settings", "All can be read.");
  return warning(
    "Settings",
    `HOST is ${host}, so passwords may cross the network in the clear. Put an HTTPS proxy in front, and set CASEWORK_URL to it.`,
  );
}

const nearestExisting = (folder: string): string =>
  fs.existsSync(folder) ? folder : nearestExisting(path.dirname(folder));

export function examineDataFolder(dataDir: string): Diagnosis {
  const subject = "Data folder";
  const folder = nearestExisting(dataDir);
  try {
    fs.opendirSync(folder).closeSync();
    fs.accessSync(folder, fs.constants.W_OK);
  } catch (error) {
    return problem(subject, `${dataDir} cannot be used (${messageOf(error)}). Check CASEWORK_DATA_DIR.`);
  }
  const { bavail, bsize } = fs.statfsSync(folder);
  const freeGb = (bavail * bsize) / 1e9;
  const found = `${dataDir}, with ${freeGb.toFixed(1)} GB free.`;
  return freeGb < LOW_DISK_GB
    ? warning(subject, `${found} Make room: Postgres stops on a full disk.`)
    : ok(subject, found);
}

export function examinePrograms(dataDir: string): Diagnosis {
  try {
    const { major, folder } = findPostgres(clusterFiles(dataDir).cluster);
    return ok("Embedded", `The programs of Postgres ${major}, in ${folder}.`);
  } catch (error) {
    return problem("Embedded", messageOf(error));
  }
}

export async function examineChromium(chosen: string | undefined): Promise<Diagnosis> {
  const program = await findChromium(chosen);
  if (program) return ok("Chromium", program);
  return chosen
    ? problem("Chromium", `There is no ${chosen}. Correct CASEWORK_CHROMIUM, or unset it.`)
    : warning("Chromium", `There is none, which matters only to web portals. ${HOW_TO_GET_CHROMIUM}.`);
}
