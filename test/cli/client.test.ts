import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { appRouter } from "~/server/api/router";
import { projectRoot } from "~/server/platform/project-root";
import { temporaryFolder } from "../support/folders";
import { serveFront } from "../support/front";
import { call } from "../support/model-double";
import { complete, openOffice, orderOf, refund } from "../support/office";
import { serveOnLoopback } from "../support/serve-on-loopback";

/** The built command, against an office that is served over HTTP. */
async function withCommand(options = {}) {
  const office = await openOffice(options);
  const { url } = await serveFront(office.platform, appRouter);
  const { key } = await office.api.access.createApiKey({ name: "Scripts", role: "builder" });
  const cwd = temporaryFolder();

  function start(args: string[], env = {}) {
    const child = spawn(process.execPath, [path.join(projectRoot, "bin/casework.js"), ...args], {
      cwd,
      env: { CASEWORK_URL: url, CASEWORK_API_KEY: key, ...env },
      stdio: ["ignore", "pipe", "pipe"],
    });
    onTestFinished(() => void child.kill());
    const seen = { out: "", err: "" };
    child.stdout.setEncoding("utf8").on("data", (text) => (seen.out += text));
    child.stderr.setEncoding("utf8").on("data", (text) => (seen.err += text));
    return { seen, ended: new Promise((resolve) => child.once("close", (code) => resolve({ code, ...seen }))) };
  }
  const casework = (...args: string[]) => start(args).ended;
  const json = async (...args: string[]) => JSON.parse((await casework(...args, "--json")).out);
  return { office, url, start, casework, json, file: (name: string) => path.join(cwd, name) };
}

test("an AOP is pulled, edited and pushed, and neither side's edits are lost", async () => {
  const { office, casework, file } = await withCommand();
  expect(await casework("agents", "pull")).toMatchObject({ code: 0, out: "refunds.md: version 1\n" });
  writeFileSync(file("refunds.md"), `${readFileSync(file("refunds.md"), "utf8")} Be kind.`);
  expect(await casework("agents", "pull", "refunds")).toMatchObject({
    code: 6,
    err: expect.stringContaining("--force"),
  });

  const { draft, draftRevision: revision } = await office.api.agents.get({ slug: "refunds" });
  await office.api.agents.saveDraft({ slug: "refunds", revision, draft: { ...draft, aop: "A colleague's edit." } });
  writeFileSync(file("disputes.md"), "Settle the dispute, and complete the case.");
  expect(await casework("agents", "push", "refunds.md", "disputes.md", "--publish")).toMatchObject({
    code: 6,
    out: "disputes: version 1 is live\n",
    err: expect.stringContaining("unpublished changes. Add --force"),
  });
  expect(await casework("agents", "push", "refunds.md", "disputes.md", "--publish", "--force")).toMatchObject({
    code: 0,
    out: "refunds: version 2 is live\ndisputes: unchanged\n",
  });
  expect((await office.api.agents.get({ slug: "refunds" })).live.definition.aop).toMatch(/Be kind\.$/);
});

test("a case is added and followed, its approval corrected, and a failure retried and stopped", async () => {
  const { office, start, casework, json } = await withCommand({
    agent: { rules: [{ tool: "shop_send", action: "ask" }] },
    script: [
      (talk) => [orderOf(talk) === "1042" ? refund() : call("fail_case", { reason: "No such order." })],
      [complete],
    ],
  });
  const following = start(["cases", "add", "refunds", "Refund \x1b[2Jit", "--data", '{"order":"1042"}', "--follow"]);
  await expect.poll(() => following.seen.out).toContain("Added case");
  await office.work();
  await expect.poll(() => following.seen.out).toContain("Waiting for a person");

  const [{ id, input }] = (await json("requests", "list")).items;
  const shown = await casework("requests", "show", id);
  expect(shown.out).toMatch(/Refund \ufffd\[2Jit[\s\S]*"cents": 1999/);
  const corrected = JSON.stringify({ ...input, body: { order: "1042", cents: 5 } });
  expect(await casework("requests", "answer", id, "approve", "--input", corrected)).toMatchObject({ code: 0 });
  expect(await casework("requests", "answer", id, "reject")).toMatchObject({
    code: 6,
    err: expect.stringContaining("already"),
  });
  await office.work();
  expect(await following.ended).toMatchObject({
    code: 0,
    out: expect.stringMatching(/\[done\]\n.*Completed - Refunded\.\n$/),
  });
  expect(office.written()).toEqual([{ order: "1042", cents: 5 }]);
  const { id: caseId } = await office.db.case.findFirstOrThrow();
  expect(await casework("cases", "erase", caseId)).toMatchObject({ code: 2, err: expect.stringContaining("--yes") });
  const erase = ["cases", "erase", caseId, "--yes", "--json"];
  expect(await casework(...erase)).toMatchObject({ out: "", err: expect.stringMatching(/admin/i) });
  const admin = await office.api.access.createApiKey({ name: "Privacy", role: "admin" });
  const erased = await start(erase, { CASEWORK_API_KEY: admin.key }).ended;
  expect(JSON.parse(erased.out)).toMatchObject({ id: caseId, title: "Erased case" });

  await office.start({ data: { order: "7" } });
  const { items } = await json("runs", "list", "--needs-attention");
  expect(items).toMatchObject([{ status: "failed" }]);
  expect(await casework("runs", "follow", items[0].id)).toMatchObject({
    code: 10,
    out: expect.stringContaining("No such order"),
  });
  const retried = await json("runs", "retry", items[0].id);
  expect(await casework("runs", "follow", retried.id, "--timeout", "0")).toMatchObject({ code: 13 });
  expect(await casework("runs", "stop", crypto.randomUUID(), retried.id)).toMatchObject({
    code: 5,
    out: expect.stringContaining("is stopped"),
  });
});

test("an import names the flag that settles a question, and adds nothing the second time", async () => {
  const schema = { type: "object", properties: { due: { type: "string", format: "date" } } };
  const { office, casework, json, file } = await withCommand({ queue: { schema } });
  writeFileSync(file("due.csv"), "order;due\r\n0042;03/04/2026\r\n0043;05/04/2026\r\n");
  const importing = ["cases", "import", "refunds", "due.csv"];
  expect(await casework(...importing)).toMatchObject({ code: 2, err: expect.stringContaining("--date-order dmy") });
  expect((await casework(...importing, "--date-order", "dmy", "--preview")).out).toContain("would add 2 cases");
  expect(await json(...importing, "--date-order", "dmy", "--key-column", "order")).toMatchObject({ added: 2 });
  expect(await json(...importing, "--date-order", "dmy", "--key-column", "order")).toMatchObject({
    added: 0,
    duplicates: 2,
  });
  expect((await office.api.cases.list({})).items.map(({ data }) => data)).toContainEqual({
    order: "0042",
    due: "2026-04-03",
  });
});

test("a lost reply adds one case, and each kind of trouble has its exit code", async () => {
  const { office, url, start, casework } = await withCommand();
  let arrivals = 0;
  const lossy = await serveOnLoopback(async ({ method, url: route, headers }, body, response) => {
    const { authorization, "idempotency-key": key } = headers;
    const answer = await fetch(url + route, { method, body, headers: { authorization, "idempotency-key": key } });
    if (arrivals++ === 0) response.destroy();
    else response.writeHead(answer.status).end(await answer.text());
  });
  expect(await casework("cases", "add", "refunds", "Once", "--url", lossy.url)).toMatchObject({ code: 0 });
  expect([arrivals, await office.db.case.count()]).toEqual([2, 1]);
  await lossy.close();

  const ends = await Promise.all([
    casework("cases", "add", "refunds", "Big", "--data", '{"id": 12345678901234567890}'),
    casework("runs", "list", "--status", "done"),
    casework("runs", "list", "--url", lossy.url),
    start(["runs", "list", "--json"], { CASEWORK_API_KEY: "wrong" }).ended,
  ]);
  expect(ends.map(({ code }) => code)).toEqual([2, 2, 3, 4]);
  expect(JSON.parse(ends[3].err)).toMatchObject({ code: "unauthorized" });
});

test("an agent file is tested at an accepted cost, and only then can be published", async () => {
  const { office, start, casework, file } = await withCommand({
    script: [({ text }) => [refund(text.includes("Round up.") ? 2000 : 1999)], [complete]],
  });
  await office.api.tests.save({ runId: (await office.runOf(await office.start())).id });
  await office.api.tests.require({ slug: "refunds", required: true });
  async function testFile(aop: string, ...flags: string[]) {
    writeFileSync(file("refunds.md"), aop);
    const batches = await office.db.testBatch.count();
    const { ended } = start(["test", "refunds", "--file", "refunds.md", ...flags]);
    await expect.poll(() => office.db.testBatch.count()).toBe(batches + 1);
    await office.work();
    return ended;
  }

  expect(await casework("test", "refunds")).toMatchObject({
    code: 2,
    err: expect.stringMatching(/1 test, 1 run, about \$0\.\d+.*Add --yes/s),
  });
  expect(await testFile("Refund it. Round up.", "--compare", "--yes")).toMatchObject({
    code: 10,
    out: expect.stringMatching(
      /Failed .* Passed .* broken.*The body.cents is different.*Not in the recording: shop_send/s,
    ),
  });
  expect(await casework("agents", "push", "refunds.md", "--publish")).toMatchObject({ code: 6 });
  const passed = await testFile("Refund it exactly.", "--times", "2", "--max-usd", "1", "--json");
  expect([passed.code, JSON.parse(passed.out).tests[0].draft.label]).toEqual([0, "Passed 2 of 2"]);
  expect(await casework("agents", "push", "refunds.md", "--publish")).toMatchObject({ code: 0 });
});
