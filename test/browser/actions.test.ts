import { expect, test } from "vitest";
import { loadFile } from "~/server/files/case-files";
import { askingModel } from "~/server/portals/ask-model";
import { call } from "../support/model-double";
import { complete, openOffice } from "../support/office";
import { click, fill, open, portalOffice } from "../support/portal-double";

// Only for waits that are meant to run out.
const config = { partSeconds: 0.1 };
const dataOf = ({ text }) => JSON.parse(/\{.*\}/s.exec(text)[0]);

test("a downloaded file is uploaded, through a form that comes back with errors and then an approval", async () => {
  const form = (order = "", error = "") => `<form method="post" action="/claims">
    <label>Proof <input type="file" name="proof" hidden></label>
    <p><label>Order <input name="order" value="${order}"></label><span class="error">${error}</span></p></form>`;
  const office = await portalOffice(
    {
      "GET /": `<form method="post" action="/export"><label>As <select name="as"><option>PDF<option value="c">CSV</select></label>
        <button>Export</button></form>${form()}`,
      "POST /export": {
        headers: { "content-type": "text/csv", "content-disposition": 'attachment; filename="orders.csv"' },
        body: "a,b",
      },
      "POST /claims": (sent) =>
        sent.form.order === "1042" ? '<p role="status">Claim CL-1 filed</p>' : form("9", "No such order"),
    },
    {
      config,
      agent: {
        rules: [
          { tool: "portal_submit", when: 'input.path == "/claims" && input.fields.order == "1042"', action: "ask" },
        ],
      },
    },
  );
  office.script(
    [open("/"), call("portal_select", { label: "As", option: "CSV" }), call("portal_download", { name: "Export" })],
    ({ lastResults }) => [
      call("portal_upload", { label: "Proof", file: dataOf(lastResults[2]).files[0].file }),
      call("portal_fill", { label: "Order", value: "9", enter: true }),
      call("portal_screenshot", {}),
      call("portal_expect", { role: "status", text: "approved" }),
    ],
    [complete],
  );
  const id = await office.start();
  await office.answer(id, "correct", { input: { Order: "1042" } });
  await office.answer(id, "approve");

  const [exported, , claimed, ...more] = office.portal.writes();
  expect([await office.statusOf(id), exported.form, more]).toEqual(["completed", { as: "c" }, []]);
  expect(claimed.form).toEqual({ proof: "orders.csv", order: "1042" });
  const { mediaType, bytes } = await loadFile(
    office.platform,
    id,
    dataOf(office.model.requests[1].lastResults[2]).files[0].file,
  );
  expect([mediaType, Buffer.from(bytes).toString()]).toEqual(["text/csv", "a,b"]);
  const effects = await office.db.effect.findMany({ orderBy: { id: "asc" } });
  expect(effects.map(({ status }) => status)).toEqual(["applied", "refused", "applied"]);
  expect(office.told()[1].text).toContain("Ada corrected what was entered");
  expect(JSON.stringify(office.model.requests[2].body.messages.at(-1))).toContain('"media_type":"image/png"');
  expect(office.told()[3]).toEqual({
    isError: true,
    text: expect.stringContaining("Expected “status” to say “approved”, but it says “Claim CL-1 filed”."),
  });
  expect((await office.recoveriesOf(id)).at(-1)).toBe("Waited up to 0.1 seconds more. did_not_work");
});

test("a routine's wrong locator is mended by a fallback or the model, and the model's is kept", async () => {
  const office = await portalOffice(
    {
      "GET /": `<label>Order no. <input form="f" name="order"></label><form id="f" method="post" action="/claims"><button>Lodge</button></form>`,
      "POST /claims": '<p role="status">CL-1</p>',
    },
    { config },
  );
  const publish = (...lines) => {
    const code = ['tools.portal_open({ path: "/" });', ...lines].join("\n");
    return office.api.routines.save({ slug: "refunds", code, publish: true });
  };
  const FILE = 'tools.portal_click({ name: "File claim", description: "Send the claim to the insurer" });';
  await publish(
    'tools.portal_fill({ label: "Order", value: data.order, fallbacks: [{ css: "#gone" }, { css: "[name=order]" }] });',
    FILE,
    'tools.complete_case({ summary: tools.portal_expect({ role: "status" }).actual.text });',
  );
  office.script([call("answer", { role: "button", name: "Lodge" })]);
  const first = await office.start();
  expect(await office.runOf(first)).toMatchObject({ status: "completed", summary: "CL-1" });
  expect((await office.recoveriesOf(first)).filter((text) => text.endsWith(" worked"))).toEqual([
    "Used the fallback locator [name=order]. worked",
    "The model proposed button “Lodge”. worked",
  ]);
  expect(office.model.requests[0].firstMessage).toMatch(/^<untrusted_data>.*Send the claim.*Lodge/s);
  expect((await office.db.spend.findFirst()).usd).toBeGreaterThan(0);

  await publish(FILE, 'tools.portal_expect({ role: "status", text: "CL-2" });');
  const second = await office.start();
  expect([office.model.requests.length, office.portal.writes().length]).toEqual([1, 2]);
  expect(await office.failureOf(second)).toMatchObject({
    code: "assertion_failed",
    message: expect.stringContaining("“CL-2”, but it says “CL-1”"),
  });

  // The step's own element is back, and outranks what was learnt.
  office.portal.routes["GET /"] += '<button form="f" name="own">File claim</button>';
  await publish(FILE, 'tools.complete_case({ summary: "Filed." });');
  await office.start();
  expect(office.portal.writes().at(-1).form).toHaveProperty("own");
});

test("a person corrects what a step, the browser and the portal each refuse, and the case keeps its data", async () => {
  const form = ({
    order = "",
    mail = "",
  }) => `<form method="post" action="/claims"><label>Order <input name="order" value="${order}"></label>
    <label>Email <input name="mail" type="email" required value="${mail}"></label><button>File claim</button></form>`;
  const office = await portalOffice({
    "GET /": form({}),
    "POST /claims": (sent) => ({ status: 422, body: form(sent.form) }),
  });
  office.script([open("/"), fill("Order", "{{order}}"), click("File claim")], [complete]);
  const id = await office.start();
  async function expectAsked(input, why) {
    const description = expect.stringContaining(why);
    expect(await office.openRequests(id)).toMatchObject([{ kind: "corrected_input", input, description }]);
  }

  await expectAsked({ Order: "{{order}}" }, "placeholder");
  await expect(office.answer(id, "correct", { input: { order: "9" } })).rejects.toThrow("about “Order”");
  await office.answer(id, "correct", { input: { Order: 9 } });
  await expectAsked({ Email: "" }, "The browser would not submit");
  await office.answer(id, "correct", { input: { Email: "jo@example.com" } });
  await expectAsked({ Order: "9", Email: "jo@example.com" }, "The portal refused");
  await office.answer(id, "reject");

  expect(await office.failureOf(id)).toMatchObject({
    code: "invalid_input",
    subType: "WRONG_FORM_INPUT/FIELD_VALIDATION",
  });
  expect(office.portal.writes().map(({ form }) => form)).toEqual([{ order: "9", mail: "jo@example.com" }]);
  expect((await office.api.cases.get({ id })).data).toEqual({ order: "1042" });
});

test("with no key, the model is not asked", async () => {
  const { platform, workspaceId, model } = await openOffice({ platform: { modelKey: undefined } });
  const ask = askingModel({ platform, run: { workspaceId }, holdOn() {} }, "claude-sonnet-5-5", []);
  expect([await ask({ system: "", facts: {}, answer: {} }), model.requests]).toEqual([undefined, []]);
});
