import { call } from "../support/model-double";
import { expect, test } from "./support/desk";
import { inspect } from "./support/inspect";
import { button, region, titleBar } from "./support/parts";
import { addCase, caseBecomes, complete, openForRefunds, refund } from "./support/refunds";

test.use({ timezoneId: "Asia/Tokyo" });

test("a case is postponed, commented on and run now, and the board follows it through a handover", async ({
  page,
  desk,
}) => {
  await openForRefunds(desk, page);
  await desk.rest("POST", "/agents", {
    slug: "billing",
    name: "Billing",
    aop: "Sort out the bill, then complete the case.",
  });
  await desk.rest("POST", "/queues", { slug: "bills", name: "Bills", agent: "billing" });
  await desk.rest("POST", "/agents/refunds/versions", { handsOverTo: ["billing"] });
  desk.model.script = ({ text, firstMessage }) => {
    if (text.includes("Sort out the bill")) return [complete("Corrected the invoice.")];
    if (firstMessage.includes("Charged twice"))
      return [call("hand_over", { agent: "billing", note: "It is a billing error." })];
    if (firstMessage.includes("Armchair")) return [refund("1044", 42_900)];
    return [firstMessage.includes("Unknown") ? call("fail_case", { reason: "There is no order 99." }) : complete()];
  };
  for (const [title, status] of [
    ["Armchair never assembled", "needs_input"],
    ["Unknown order", "failed"],
    ["Lamp arrived broken", "completed"],
  ]) {
    await caseBecomes(desk, await addCase(desk, title), status);
  }
  await desk.rest("POST", "/queues/refunds/pause");
  const { items } = await desk.rest("POST", "/queues/refunds/cases", {
    cases: [{ title: "Charged twice", labels: ["vip"], priority: 5 }, { title: "Rug is the wrong colour" }],
  });
  const { id } = items[0];

  await page.goto("/");
  await expect(region(page, "Needs attention")).toContainText("Unknown order");
  await inspect(page, "home");
  await page.goto("/queues");
  await expect(page.getByRole("link", { name: "Bills" })).toBeVisible();
  await inspect(page, "queues");
  await page.getByRole("link", { name: "Refund requests" }).click();
  await expect(page.getByRole("row")).toHaveCount(6);
  await inspect(page, "queue-table");
  await button(page, "Board").click();
  await expect(region(page, "Pending")).toContainText("Charged twice");
  await inspect(page, "queue-board");
  await page.getByLabel("Filter by label").fill("vip");
  await expect(region(page, "Pending").getByRole("link")).toHaveCount(1);
  await expect(page).toHaveURL(/view=board.*label=vip|label=vip.*view=board/);

  const casePage = await page.context().newPage();
  await casePage.goto(`/cases/${id}`);
  await button(casePage, "Postpone").click();
  await button(casePage, "In a week").click();
  await casePage.getByLabel("Reason").fill("Waiting for the bank");
  await inspect(casePage, "case-postpone");
  await button(casePage.getByRole("dialog"), "Postpone").click();
  await expect(region(page, "Postponed")).toContainText("Waiting for the bank");
  expect((await desk.rest("GET", `/cases/${id}`)).wakeAt, "nine in the morning in Tokyo").toMatch(/T00:00:00/);

  await casePage.getByLabel("Comment").fill("The bank has confirmed it.");
  await button(casePage, "Add comment").click();
  await expect(casePage.getByLabel("Comment")).toBeEmpty();
  await button(casePage, "Run now").click();
  await expect(titleBar(casePage)).toContainText("Completed");
  await expect(region(casePage, "Timeline")).toContainText(
    /confirmed it.*by Refunds, version 2.*Handed the case over to Billing.*by Billing, version 1/s,
  );
  await inspect(casePage, "case");
  await expect(region(page, "Postponed").getByRole("link")).toHaveCount(0);
});

test("the palette finds a case, the theme is kept, a dropped connection shows, and the case is erased", async ({
  page,
  desk,
}) => {
  await openForRefunds(desk, page);
  desk.model.script = () => [complete()];
  await addCase(desk, "Lamp arrived broken");
  await page.goto("/connections");
  await expect(region(page, "Shop")).toBeVisible();
  await inspect(page, "connections");
  await button(page, "New connection").click();
  await inspect(page, "connection-kinds");
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Slack/ })
    .click();
  await inspect(page, "connection-form");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();

  await page.keyboard.press("Control+k");
  await page.getByRole("combobox").fill("lamp");
  await expect(page.getByRole("option", { name: /Lamp arrived/ })).toHaveAttribute("aria-selected", "true");
  await inspect(page, "palette");
  await page.keyboard.press("Enter");
  await expect(titleBar(page)).toContainText("Lamp arrived broken");

  await page.keyboard.press("Control+k");
  await page.getByRole("option", { name: "Dark theme" }).click();
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(12, 12, 15)");
  await expect(region(page, "Timeline")).toBeVisible();
  await inspect(page, "case-in-dark-theme");

  // A stream that ends as soon as it has begun, as when a proxy drops it.
  const live = "**/api/trpc/live.changes*";
  await page.route(live, (route) => route.fulfill({ contentType: "text/event-stream", body: "" }));
  await page.reload();
  await expect(page.getByText("Live updates have stopped")).toBeVisible();
  await page.unroute(live);
  await expect(page.getByText("Live updates have stopped")).toBeHidden();

  await page.keyboard.press("Control+k");
  await page.getByRole("option", { name: "System theme" }).click();
  await button(page, "Erase").click();
  await inspect(page, "case-erase");
  await button(page.getByRole("dialog"), "Erase case").click();
  await expect(titleBar(page)).toContainText("Erased case");
  await expect(button(page, "Edit")).toBeHidden();
  await inspect(page, "case-erased");

  await page.goto("/settings");
  await page.getByLabel("Days to keep journals").fill("90");
  await button(page, "Save for journals").click();
  await inspect(page, "settings-retention-confirm");
  expect(await desk.rest("GET", "/workspace")).toMatchObject({ journalRetentionDays: null });
  await button(page.getByRole("dialog"), "Remove older journals").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect.poll(() => desk.rest("GET", "/workspace")).toMatchObject({ journalRetentionDays: 90 });
  await inspect(page, "settings-retention");
});
