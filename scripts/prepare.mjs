// npm runs `prepare` when it makes a package, from a folder or a git URL, and also after every install in a clone.
// Only the first needs a build. `prepack` would not do, because npm skips it for a git URL.
import { build, stepNames } from "./build-steps.mjs";

const { env } = process;

if (env._PACOTE_NO_PREPARE_ && env.npm_config_global === "true") {
  // It would report success, and leave a link to a temporary clone that it has deleted.
  console.error("npm cannot build a git URL for --global. Run `npm pack <url>`, and install the file that it writes.");
  process.exit(1);
}

// npm names the package's source only while it is making or linking that package.
if (env.npm_package_resolved) {
  // The build may have to install its tools, and that install must not take these for its own.
  for (const name of ["npm_package_resolved", "npm_config_global", "npm_config_dry_run"]) delete env[name];
  await build(stepNames, { force: false });
}
