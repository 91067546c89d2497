import { expect, test } from "vitest";
import { contextsOpen } from "~/connections/browser/session/pool";
import { CLAIM_FORM, click, fill, open, portalOffice } from "../support/portal-double";

const SLOW = `<main aria-busy="true">Loading…</main>
<dialog><p>News.</p><button onclick="this.parentNode.close()">Dismiss</button></dialog>
<script>setTimeout(() => {
  const main = document.querySelector("main");
  main.removeAttribute("aria-busy");
  main.innerHTML = '${CLAIM_FORM}';
  document.querySelector("dialog").showModal();
}, 300)</script>`;

test("a form is filled in past a spinner and a pop-up, and what it submits is in the ledger first", async () => {
  const inLedger = [];
  const office = await portalOffice({
    "GET /": SLOW,
    async "POST /claims"() {
      inLedger.push(...(await office.db.effect.findMany()));
      return "<h1>Claim CL-1 filed</h1>";
    },
  });
  const id = await office.visit(open("/"), fill("Order", "1042"), click("File claim"));
  expect([await office.statusOf(id), office.told()[0].text]).toEqual(["completed", expect.stringContaining("CL-1")]);
  expect(inLedger).toMatchObject([
    { status: "sent", input: '{"method":"POST","path":"/claims","fields":{"order":"1042"}}' },
  ]);
  expect(await office.recoveriesOf(id)).toEqual(["Dismissed a pop-up with “Dismiss”. worked"]);
});

test("a run that waits for approval holds no browser, and then submits once with a fresh token", async () => {
  let tokens = 0;
  const rules = [{ tool: "portal_submit", when: 'input.fields.order == "1042"', action: "ask" }];
  const form = () =>
    CLAIM_FORM.replace("<button", `<input type="hidden" name="csrf_token" value="t${++tokens}"><button`);
  const office = await portalOffice({ "GET /": form, "POST /claims": "<h1>Filed</h1>" }, { agent: { rules } });
  const id = await office.visit(open("/"), fill("Order", "1042"), click("File claim"));
  expect(await office.openRequests(id)).toMatchObject([
    { tool: "portal_submit", input: { fields: { order: "1042" } } },
  ]);
  expect([contextsOpen(), office.portal.writes()]).toEqual([0, []]);

  await office.answer(id, "approve");
  expect(await office.statusOf(id)).toBe("completed");
  expect(office.portal.writes().map(({ form }) => form)).toEqual([{ order: "1042", csrf_token: "t2" }]);
});

test("after a crash in mid-submit nothing is submitted again, and a person is asked", async () => {
  const office = await portalOffice({ "GET /": CLAIM_FORM, "POST /claims": "<h1>Filed</h1>" });
  office.driver.crashAt = (point) => point === "after_send";
  const id = await office.visit(open("/"), fill("Order", "1042"), click("File claim"));
  expect(await office.openRequests(id)).toMatchObject([{ kind: "unknown_outcome" }]);
  await office.answer(id, "happened");
  expect([await office.statusOf(id), office.portal.writes().length]).toEqual(["completed", 1]);
});
