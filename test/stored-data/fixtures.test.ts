// Each release leaves a backup here, and beside it the outside world as it then stood. Neither is changed afterwards:
// if this fails, the change that broke it would strand real users' waiting runs.
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { secondsBetween } from "~/server/platform/clock";
import { reopen, restore } from "../backup/restored-office";
import { emptyDatabase } from "../support/database";
import { startModel } from "../support/model-double";
import { CHECKS } from "../support/office";
import { testClock } from "../support/platform";
import { startShop } from "../support/shop-double";
import { ALL_COMPLETED, expectEachWriteOnce, STATUSES, script } from "./work-in-hand";

const here = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const releases = fs.readdirSync(here(".")).flatMap((name) => /^(.+)\.backup$/.exec(name)?.[1] ?? []);

test.each(releases)("the waiting runs that %s stored are finished, with each write made once", async (release) => {
  const { now, secret, writes } = JSON.parse(fs.readFileSync(here(`${release}.world`), "utf8"));
  const [model, shop, databaseUrl] = await Promise.all([startModel(script), startShop(), emptyDatabase()]);
  onTestFinished(async () => void (await Promise.all([model.close(), shop.close()])));
  shop.writes.push(...writes);
  const clock = testClock();
  clock.advance(secondsBetween(clock.now(), new Date(now)));

  await restore(here(`${release}.backup`), databaseUrl, { secret });
  const office = await reopen({ databaseUrl, secret, clock, modelKey: model.key, modelUrl: model.url });
  expect(await office.statuses()).toEqual(STATUSES);
  await office.api.connections.update({ slug: "shop", config: { baseUrl: shop.url, ...CHECKS } });
  for (const slug of ["refunds", "usual"]) await office.api.queues.resume({ slug });
  expect(await office.approveAll()).toBe(1);
  await office.pass(600);

  expect([await office.statuses(), model.refusals]).toEqual([ALL_COMPLETED, []]);
  expectEachWriteOnce(shop.writes);
  // The stored conversation went on, with its signed thinking, and was not begun again.
  const approved = model.requests.filter(({ firstMessage }) => firstMessage.includes('"order":"approval"'));
  expect(approved.map(({ turn }) => turn)).toEqual([3]);
  expect(approved[0].text).toContain("Step 0 for order approval.");
});
