import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { z } from "zod";
import { postgresAccount } from "./embedded-postgres-programs";

const SHARED_COPIES = "/var/lib/casework";

const manifest = z.object({ version: z.string() });
const links = z.array(z.object({ source: z.string(), target: z.string() }));

function readJson(file: string): unknown {
  return JSON.parse(fs.readFileSync(file, "utf8"));
}

function packageFolder(): string | undefined {
  const system = `${process.platform === "win32" ? "windows" : process.platform}-${process.arch}`;
  try {
    const wrapper = createRequire(import.meta.url).resolve("embedded-postgres");
    return path.resolve(createRequire(wrapper).resolve(`@embedded-postgres/${system}`), "../..");
  } catch {
    return undefined;
  }
}

/** The package's install script makes these links, but install scripts may be turned off. */
function linkLibraries(native: string): void {
  const list = path.join(native, "pg-symlinks.json");
  for (const { source, target } of fs.existsSync(list) ? links.parse(readJson(list)) : []) {
    const link = path.join(native, "..", target);
    if (!fs.existsSync(link)) fs.symlinkSync(path.relative(path.dirname(target), source), link);
  }
}

/** The programs of the optional npm package, at a place from which their account can run them. */
export function packagedPostgres(): string | undefined {
  const folder = packageFolder();
  if (!folder) return undefined;
  const native = path.join(folder, "native");
  linkLibraries(native);
  const runnable =
    !postgresAccount ||
    spawnSync("test", ["-x", `${native}/bin/postgres`], { ...postgresAccount, cwd: "/" }).status === 0;
  if (runnable) return path.join(native, "bin");

  // Installed under a home folder that is closed to other accounts.
  const { version } = manifest.parse(readJson(path.join(folder, "package.json")));
  const copy = path.join(SHARED_COPIES, `postgres-${version}`);
  if (!fs.existsSync(copy)) {
    const draft = `${copy}.${process.pid}`;
    fs.cpSync(native, draft, { recursive: true, verbatimSymlinks: true });
    if (fs.existsSync(copy)) fs.rmSync(draft, { recursive: true });
    else fs.renameSync(draft, copy);
  }
  return path.join(copy, "bin");
}
