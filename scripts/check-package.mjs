// Installs HEAD outside the checkout, as a packed file and from a git URL, and has each work a case.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./install.mjs";
import { tryInstalled } from "./try-installed.mjs";

const STRAY =
  /^(test|bench|app|server|scripts|\.casework|\.env)|^\.next\/(cache|dev|types|trace)|^(dist|\.next)\/.*\.map$/;

// What `npm run` adds describes this checkout, and a user's shell has none of it.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("npm_")));
env.PATH = env.PATH.split(path.delimiter)
  .filter((folder) => !folder.includes("node_modules"))
  .join(path.delimiter);

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, stdio: "inherit" });

/** Each takes a clean clone, and answers what to give `npm install`. */
const WAYS = {
  pack(clone) {
    const folder = path.dirname(clone);
    run(clone, "npm", "pack", "--loglevel=warn", "--pack-destination", folder);
    const file = fs.readdirSync(folder).find((name) => name.endsWith(".tgz"));
    return path.join(folder, file);
  },
  git: (clone) => `git+${pathToFileURL(clone)}`,
};

function checkContents(installed) {
  const files = fs.readdirSync(installed, { recursive: true });
  assert.deepEqual(
    files.filter((file) => STRAY.test(file)),
    [],
    "The package holds files that it has no use for.",
  );
}

async function check(way) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), `casework-${way}-`));
  const [clone, project] = [path.join(folder, "clone"), path.join(folder, "project")];
  console.log(`Checking an install by ${way} in ${folder}, which is kept if it fails.`);
  run(folder, "git", "clone", "--quiet", root, clone);
  fs.mkdirSync(project);
  fs.writeFileSync(path.join(project, "package.json"), "{}");
  run(project, "npm", "install", "--no-audit", "--no-fund", WAYS[way](clone));
  // A path that the build has kept must lead nowhere.
  fs.rmSync(clone, { recursive: true });

  checkContents(path.join(project, "node_modules/casework"));
  await tryInstalled(path.join(project, "node_modules/.bin/casework"), { cwd: project, env: { PATH: env.PATH } });
  fs.rmSync(folder, { recursive: true });
  console.log(`Installed by ${way}, Casework served its pages, worked a case and stopped cleanly.`);
}

const ways = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WAYS);
if (!ways.every((way) => Object.hasOwn(WAYS, way))) {
  console.error(`Usage: npm run check:package [${Object.keys(WAYS).join("] [")}]`);
  process.exit(1);
}
for (const way of ways) await check(way);
