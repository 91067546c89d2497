import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { installIfStale, root, run } from "./install.mjs";

const env = { ...process.env, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1", CHECKPOINT_DISABLE: "1" };
const runTool = (script, ...args) => run(process.execPath, [path.join("node_modules", script), ...args], { env });

/** Node is slow to load a package of hundreds of small modules, so these go into the bundle. The rest stay outside. */
const BUNDLED = ["@anthropic-ai/sdk", "uuid", "zod"];

async function bundleServer() {
  const { dependencies, optionalDependencies } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  const { build } = await import("esbuild");
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ["server/cli/main.ts", "server/performers/routine/sandbox-thread.ts"],
    entryNames: "[name]",
    outdir: "dist",
    bundle: true,
    // Keeps each dynamic import lazy, which is what spares a worker the web half's packages.
    splitting: true,
    external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !BUNDLED.includes(name)),
    platform: "node",
    format: "esm",
    target: "node20",
    metafile: true,
  }).catch(() => process.exit(1));
  for (const name of fs.readdirSync(path.join(root, "dist"))) {
    if (!(`dist/${name}` in metafile.outputs)) fs.rmSync(path.join(root, "dist", name), { recursive: true });
  }
}

const STEPS = {
  client: {
    what: "the database client",
    inputs: ["prisma/schema.prisma", "prisma.config.ts"],
    output: "server/platform/generated",
    build: () => runTool("prisma/build/index.js", "generate", "--no-hints"),
  },
  server: { what: "the server", inputs: ["server", "connections", "stand-ins"], output: "dist", build: bundleServer },
  pages: {
    what: "the pages",
    // The pages take nothing but types from the server, so a change there leaves them as they are.
    inputs: ["app", "public", "next.config.mjs", "postcss.config.mjs"],
    output: ".next",
    build: () => runTool("next/dist/bin/next", "build", "--webpack"),
  },
};

function filesUnder(input) {
  const stats = fs.statSync(path.join(root, input), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [input] : [];
  const names = fs.readdirSync(path.join(root, input)).sort();
  return names.flatMap((name) => filesUnder(`${input}/${name}`));
}

/** By content rather than by date, which a checkout or a copy changes. */
function fingerprint(inputs) {
  const hash = createHash("sha256");
  for (const file of [...inputs, "package-lock.json", "tsconfig.json", "scripts/build-steps.mjs"].flatMap(filesUnder)) {
    hash.update(`${file}\0`).update(fs.readFileSync(path.join(root, file)));
  }
  return hash.digest("hex");
}

export const stepNames = Object.keys(STEPS);

/** Builds these steps, and the database client if that is stale. A step's stamp is written only once it has succeeded. */
export async function build(names, { force }) {
  installIfStale();
  for (const name of new Set(["client", ...names])) {
    const step = STEPS[name];
    const stamp = path.join(root, step.output, ".built-from");
    const inputs = fingerprint(step.inputs);
    const fresh = fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === inputs;
    if (fresh && !(force && names.includes(name))) continue;
    console.error(`Building ${step.what}…`);
    fs.rmSync(stamp, { force: true });
    await step.build();
    fs.writeFileSync(stamp, inputs);
  }
}
