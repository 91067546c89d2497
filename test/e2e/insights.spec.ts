import { call, turns } from "../support/model-double";
import { expect, test } from "./support/desk";
import { inspect } from "./support/inspect";
import { button, region, sidebarLink } from "./support/parts";
import { addCase, caseBecomes, complete, openForRefunds } from "./support/refunds";

// Far enough from UTC that the reader's day and the server's differ for most of it.
test.use({ timezoneId: "Pacific/Kiritimati" });

test("a chart leads to its runs, and versions stand side by side", async ({ page, desk }) => {
  await openForRefunds(desk, page);
  await page.goto("/agents/refunds");
  await page.getByRole("main").getByRole("link", { name: "Insights" }).click();
  await expect(page.getByText("No run ended in this period")).toBeVisible();

  desk.model.script = turns([call("fail_case", { reason: "The order does not exist." })]);
  await caseBecomes(desk, await addCase(desk, "Order 1041"), "failed");
  await desk.rest("POST", "/agents/refunds/versions", { aop: "Complete the case." });
  desk.model.script = turns([complete()]);
  await caseBecomes(desk, await addCase(desk, "Order 1042"), "completed");

  const versions = page.getByRole("table", { name: "Versions side by side" });
  await expect(versions.getByRole("row", { name: "Finished with no person" })).toContainText("0%100%");
  await expect(region(page, "Finished with no person")).toContainText("With no person 50%");
  await inspect(page, "insights");

  const listed = page.getByRole("table", { name: "Runs" }).getByRole("link", { name: "Order" });
  const outcomes = region(page, "Cases by outcome");
  await outcomes.locator('.recharts-bar path[fill="var(--color-bad)"]').click();
  await expect(listed).toHaveText(["Order 1041"]);
  await inspect(page, "runs-from-insights");
  await button(page, "Remove filter: Cases by outcome: Failed").click();
  await expect(page).not.toHaveURL(/figure=/);

  await sidebarLink(page, "Insights").click();
  await region(page, "Finished with no person").locator(".recharts-rectangle").last().click();
  await expect(listed).toHaveText(["Order 1042"]);

  await page.goBack();
  await button(outcomes, "Show as a table").click();
  await outcomes.getByRole("table").getByRole("link").first().click();
  await expect(listed).toHaveText(["Order 1042"]);
});
