import fs from "node:fs";
import { unzipSync } from "fflate";
import { call, turns } from "../support/model-double";
import { serveOnLoopback } from "../support/serve-on-loopback";
import { expect, test } from "./support/desk";
import { inspect } from "./support/inspect";
import { button, region } from "./support/parts";
import { addCase, caseBecomes, openForRefunds } from "./support/refunds";

const HEAD = `<title>Parcel claims</title><style>body { font: 20px sans-serif; margin: 40px }</style><p>Welcome, <b>claims-desk</b></p>`;
const PAGES = {
  "/": `${HEAD}<h1>New claim</h1><form method="post" action="/claims"><label>Order <input name="order"></label> <button>File claim</button></form>
    <dialog><p>We have a new look.</p><button onclick="this.parentNode.close()">Dismiss</button></dialog>
    <script>document.querySelector("dialog").showModal()</script>`,
  "/claims": `${HEAD}<h1>Claim CL-7 filed</h1><p>We will answer within five days.</p><a href="/claims/7">See the claim</a>`,
  "/terms": `${HEAD}<h1>Your claims</h1><a href="/claims/7">Claim CL-7</a><dialog><p>Do you accept our new terms of carriage?</p>
    <form method="dialog"><button>Accept</button> <button>Decline</button></form></dialog>
    <script>document.querySelector("dialog").showModal()</script>`,
};
const MISSING = `${HEAD}<h1>Page not found</h1><script>console.error("No claim for claims-desk")</script>`;

test("a portal is connected in its form, and the evidence of a run that fails in it is viewed and downloaded", async ({
  page,
  desk,
}) => {
  const portal = await serveOnLoopback(async ({ url }, _, response) => {
    response.writeHead(PAGES[url] ? 200 : 404, { "content-type": "text/html" }).end(PAGES[url] ?? MISSING);
  });
  await openForRefunds(desk, page);
  const dialog = page.getByRole("dialog");
  await page.goto("/connections");
  await button(page, "New connection").click();
  await dialog.getByRole("button", { name: /^Web portal/ }).click();
  await dialog.getByLabel("Name", { exact: true }).fill("Portal");
  await dialog.getByLabel("Base URL").fill(portal.url);
  await dialog.getByLabel("User name", { exact: true }).fill("claims-desk");
  await dialog.getByLabel("Password", { exact: true }).fill("a portal password");
  await inspect(page, "portal-form");
  await dialog.locator("summary", { hasText: "More settings" }).click();
  await button(dialog, "Add form").click();
  const form = dialog.getByRole("group", { name: "form 1" });
  await form.getByLabel("Request").fill("POST /claims");
  await form.getByLabel("Identifying field").fill("order");
  await form.getByLabel("Text when it went through").fill("Filed");
  await inspect(page, "portal-form-nested");
  await form.getByLabel("Text when it went through").clear();
  await button(dialog, "Add connection").click();
  await expect(dialog).toBeHidden();
  const { config } = await desk.rest("GET", "/connections/portal");
  expect(config.forms).toEqual([{ request: "POST /claims", reference: "order" }]);

  await desk.rest("POST", "/agents/refunds/versions", { connections: ["portal"], rules: [] });
  desk.model.script = turns(
    [call("portal_open", { path: "/" })],
    [call("portal_fill", { label: "Order", value: "1042" })],
    [call("portal_click", { name: "File claim" })],
    [call("portal_open", { path: "/terms" })],
    [call("portal_click", { name: "Claim CL-7" })],
    [call("fail_case", { reason: "The portal has lost the claim." })],
  );
  const caseId = await addCase(desk, "Claim for order 1042");
  await page.goto("/agents/refunds?panel=portal recoveries");
  await page.getByRole("checkbox", { name: "Dismiss a harmless pop-up" }).uncheck();
  await expect
    .poll(async () => (await desk.rest("GET", "/agents/refunds")).draft.recoveries)
    .toEqual({ dismiss: false });
  await inspect(page, "portal-recoveries");

  await caseBecomes(desk, caseId, "needs_input");
  await page.goto("/inbox");
  await page
    .getByText("The portal asks for a decision: Do you accept our new terms of carriage?", { exact: true })
    .first()
    .click();
  await expect(
    page.getByRole("article", { name: "Request" }).getByRole("img", { name: /portal's page/ }),
  ).toBeVisible();
  await inspect(page, "portal-request");
  const [{ id, runId, context }] = (await desk.rest("GET", "/requests?status=open")).items;
  await desk.rest("POST", `/requests/${id}/answer`, { decision: "answer", text: context.options[0] });
  await caseBecomes(desk, caseId, "failed");

  await page.goto(`/runs/${runId}`);
  const report = region(page, "Failure report");
  await expect(report).toContainText("Page not found");
  await expect(report.getByRole("img", { name: /portal's page/ })).toBeVisible();
  await inspect(page, "portal-failure");
  await page.getByRole("button", { name: /^Click “File claim”/ }).click();
  await expect(region(page, "The page")).toContainText("headingClaim CL-7 filed");
  await expect(page.getByText("This is the step that caused the submit above.")).toHaveCount(1);
  await region(page, "The page").scrollIntoViewIfNeeded();
  await inspect(page, "portal-timeline");

  await button(report, "View evidence").click();
  await button(dialog, "DOM").click();
  await expect(dialog).toContainText("<p>Welcome, <b>[hidden]</b></p>");
  await button(dialog, "Console").click();
  await expect(dialog).toContainText("error: No claim for [hidden]");
  await button(dialog, "Requests").click();
  await expect(dialog.getByRole("row", { name: "/claims/7" }).last()).toContainText("404");
  await inspect(page, "portal-evidence");
  const [download] = await Promise.all([page.waitForEvent("download"), button(dialog, "Download bundle").click()]);
  expect(Object.keys(unzipSync(fs.readFileSync(await download.path()))).toSorted()).toEqual([
    "about.json",
    "console.log",
    "dom.html.txt",
    "requests.har",
    "screenshot.png",
    "trace.zip",
  ]);

  await page.goto("/agents/refunds");
  await page.getByRole("link", { name: "Lessons" }).click();
  await expect(page).toHaveURL(/lessons$/);
  await inspect(page, "portal-lessons");
  await portal.close();
});
