import { expect, test } from "vitest";
import { call } from "../support/model-double";
import { click, fill, open, portalOffice, redirect } from "../support/portal-double";

const json = (body: object) => ({ headers: { "content-type": "application/json" }, body: JSON.stringify(body) });
const sent = (office) => office.portal.writes().map(({ path, text }) => `${path} ${text}`);

const APP = `<header><a href="#/">Northwind</a></header><div id="root"></div><script>
  const pay = async (invoice) => {
    await fetch("/api/payments", { method: "POST", body: new URLSearchParams({ invoice }) });
    root.innerHTML = '<p role="status">Paid ' + invoice + "</p>";
  };
  function list(rows) {
    root.innerHTML = "<table><tr><th>Invoice<th>Note<th>" + rows.map(([invoice, note, due]) =>
      "<tr><td>" + invoice + "<td>" + note + "<td>" + (due ? "<button onclick='pay(" + invoice + ")'>Pay</button>" : "Paid")).join("");
    document.body.insertAdjacentHTML("beforeend", '<div style="position:fixed;inset:0;background:#0008">' +
      '<p>Get our newsletter</p><button>Subscribe</button><button onclick="this.parentNode.remove()">No thanks</button></div>');
  }
  fetch("/api/invoices").then((reply) => reply.json()).then(({ rows }) => {
    root.innerHTML = "<button>Invoices</button>";
    root.firstChild.onclick = () => list(rows);
  });
</script>`;

test("in a single-page app, a pop-up that follows a click is dismissed, and a row that only mentions the invoice is not paid", async () => {
  const rows = [
    [1042, "", false],
    [1077, "Follows 1042", true],
    [1078, "", true],
  ];
  const office = await portalOffice(
    { "GET /": APP, "GET /api/invoices": json({ rows }), "POST /api/payments": json({}) },
    { agent: { recoveries: { wait_longer: false } } },
  );
  const id = await office.visit(open("/"), click("Invoices"), call("portal_click", { name: "Pay", row: "1042" }));
  expect([await office.openRequests(id), sent(office)]).toMatchObject([
    [{ kind: "corrected_input", input: { Row: "1042" }, description: expect.stringContaining("2 rows hold") }],
    [],
  ]);
  await office.answer(id, "correct", { input: { Row: "1078" } });
  expect([await office.statusOf(id), sent(office)]).toEqual(["completed", ["/api/payments invoice=1078"]]);
  expect(await office.recoveriesOf(id)).toContain("Dismissed a pop-up with “No thanks”. worked");
});

test("a banner that posts its answer and comes back is dismissed once in a step", async () => {
  let loads = 0;
  const office = await portalOffice({
    "GET /": () => `<label>Order <input></label><form method="post" action="/consent" style="position:fixed;inset:0">
      This site uses cookies. <input type="hidden" name="shown" value="${++loads}"><button>Only necessary</button></form>`,
    "POST /consent": redirect("/"),
  });
  const id = await office.visit(open("/"), fill("Order", "1042"));
  expect([sent(office), await office.openRequests(id)]).toMatchObject([["/consent shown=1"], [{ kind: "question" }]]);
});

test("terms that take the place of a page go to a person, and the step goes on behind them", async () => {
  let accepted = false;
  const office = await portalOffice({
    "GET /": () => (accepted ? "<label>Order <input></label>" : redirect("/terms")),
    "GET /terms": `<nav><a href="/">Home</a></nav><main><h1>Updated terms of use</h1><p>Please read them.</p>
      <form method="post"><button name="choice" value="no">Decline</button><button name="choice" value="yes">I agree</button></form></main>`,
    "POST /terms"() {
      accepted = true;
      return redirect("/");
    },
  });
  const id = await office.visit(open("/"), fill("Order", "1042"));
  expect(await office.openRequests(id)).toMatchObject([{ context: { options: ["Decline", "I agree"] } }]);
  await office.answer(id, "answer", { text: "I agree" });
  expect([await office.statusOf(id), sent(office), office.told()[0]]).toMatchObject([
    "completed",
    ["/terms choice=yes"],
    { text: expect.stringMatching(/Order.*1042/) },
  ]);
});
