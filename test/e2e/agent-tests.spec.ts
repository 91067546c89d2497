import { call, turns } from "../support/model-double";
import { expect, test } from "./support/desk";
import { inspect } from "./support/inspect";
import { button, region, titleBar } from "./support/parts";
import { addCase, complete, openForRefunds, refund } from "./support/refunds";

test("a dry run becomes a test, which shows what a draft breaks and keeps it from being published", async ({
  page,
  desk,
}) => {
  await openForRefunds(desk, page);
  await desk.rest("POST", "/queues/refunds/pause", {});
  await addCase(desk, "Refund order 1042", { order: "1042", reason: "The lamp arrived broken" });
  await addCase(desk, "Refund order 1043", { order: "1043" });
  desk.model.script = turns(
    [call("shop_get", { path: "/orders/1042" })],
    ({ text }) => [refund("1042", text.includes("Keep a fee") ? 7200 : 8000)],
    [complete()],
  );
  const dialog = page.getByRole("dialog");

  await page.goto("/agents/refunds");
  await button(page, "Dry run").click();
  await dialog.getByRole("searchbox").fill("1042");
  await expect(dialog.getByRole("radio")).toHaveCount(1);
  await dialog.getByRole("radio").check();
  await inspect(page, "dry-run-start");
  await button(dialog, "Start dry run").click();
  const request = page.getByRole("article", { name: "Request" });
  await expect(request.getByLabel("Body › Cents")).toHaveValue("8000");
  await inspect(page, "dry-run-asks");
  await button(request, "Approve").click();
  await expect(titleBar(page)).toContainText("Completed");
  await expect(region(page, "Timeline").getByText("Not sent")).toHaveCount(1);
  await expect(region(page, "Writes")).toContainText(/Not sent.*8000/);

  await button(page, "Save as a test").click();
  await button(dialog, "Save test").click();
  await button(region(page, "Faults"), "A service fails").click();
  const fault = page.getByRole("group", { name: "Fault 1" });
  await expect(fault.getByLabel("Tool")).toHaveValue("shop_send");
  await fault.getByLabel("Times").fill("1");
  await button(page, "Save and run").click();
  await expect(dialog.getByRole("status", { name: "Estimate" })).toContainText(/About \$0\.\d+For 1 try/);
  await button(dialog, "Run").click();
  await button(region(page, "Latest result"), "Steps: passed").click();
  await expect(dialog).toContainText("Shop is not available");
  await button(dialog, "Close").click();
  await inspect(page, "test");

  await page.getByRole("link", { name: "Refunds", exact: true }).click();
  await page.getByRole("textbox", { name: "AOP" }).fill("Refund the order. Keep a fee of 10%. Complete the case.");
  await page.getByRole("link", { name: "Tests" }).click();
  await page.getByLabel("Require passing tests to publish").check();
  await expect(page.getByRole("list", { name: "Tests" })).toContainText(/Shop: send fails 1 time.*Last time: passed/);
  await inspect(page, "tests");
  await button(page, "Run the tests").click();
  await dialog.getByLabel("Times each").selectOption("2");
  await dialog.getByLabel("Compare with the live version").check();
  await expect(dialog).toContainText("For 4 tries");
  await button(dialog, "Run").click();
  const result = page.getByRole("article", { name: "Refund order 1042" });
  await expect(result).toContainText("Broken by the draft");
  await expect(result.getByRole("group", { name: "Draft" })).toContainText(/Failed 2 of 2.*Not in the recording/);
  await expect(result.getByRole("group", { name: "Live version 1" })).toContainText("Passed 2 of 2");
  await expect(result.getByRole("group", { name: "Differences" })).toContainText(/7200Differs.*8000Differs/);
  await inspect(page, "test-results");

  await page.getByRole("link", { name: "Open the draft" }).click();
  await button(page, "Publish").click();
  await expect(region(page, "Tests")).toContainText(/do not pass.*requires passing tests.*About \$/);
  await inspect(page, "publish-gate");

  expect(desk.shop.requests.map(({ method, path }) => `${method} ${path}`)).toEqual(["GET /orders/1042"]);
});
