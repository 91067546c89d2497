// Run by `npm run fixture`, under Vitest because the doubles and the throw-away Postgres belong to it.
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { test } from "vitest";
import { makeBackup } from "~/server/backup/make-backup";
import { resolveSecret } from "~/server/platform/secret";
import { version } from "~/server/platform/version";
import { withClient } from "~/server/platform/with-client";
import { officeWithWorkInHand } from "./work-in-hand";

test(`writes the fixture of ${version}`, async () => {
  const { platform, db, shop, clock } = await officeWithWorkInHand();
  const { settings } = platform;
  const file = fileURLToPath(new URL(version, import.meta.url));
  await withClient(settings.databaseUrl, (client) => resolveSecret(client, settings));
  await db.worker.deleteMany();
  await makeBackup(settings.databaseUrl, `${file}.backup`);

  const writes = shop.writes.map(({ method, path, body }) => ({ method, path, body, headers: {} }));
  const world = { now: clock.now(), secret: settings.secret, writes };
  fs.writeFileSync(`${file}.world`, `${JSON.stringify(world, null, 2)}\n`);
});
