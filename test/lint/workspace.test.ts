import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { appRouter } from "~/server/api/router";
import { projectRoot } from "~/server/platform/project-root";
import { readTemplates } from "~/server/templates/read-templates";
import { temporaryFolder } from "../support/folders";
import { serveFront } from "../support/front";
import { openOffice } from "../support/office";

const snippet = (slug: string, text: string) => ({ slug, name: slug, kind: "snippet", text }) as const;

test("lint reads snippets, knows the workspace's names, and takes an agent's settings only when told to", async () => {
  const { api, as, db } = await openOffice();
  await api.connections.create({
    slug: "pay",
    name: "Payments",
    kind: "stripe",
    secret: { apiKey: "sk_test_12345678" },
  });
  await api.agents.create({ slug: "disputes", name: "Disputes", aop: "Settle the dispute." });
  await api.library.create(snippet("ending", "If it is rejected, see @careless. Complete the case."));
  await api.library.create(snippet("careless", "See @ending.\nIf it fails, retry. The password is P4ss!@word9."));
  const audited = await db.auditEntry.count();
  const lint = async (aop: string, context = {}) =>
    (await as({ role: "viewer" }).agents.lint({ aop, ...context })).findings;

  const viaSnippets = await lint("Request approval.\r\nThen follow @ending.");
  const atMention = {
    line: 2,
    column: 13,
    from: 31,
    to: 38,
    fix: null,
    message: expect.stringMatching(/^In @careless/),
  };
  expect(viaSnippets).toMatchObject([
    { rule: "pasted-secret", ...atMention },
    { rule: "unbounded-retry", ...atMention },
  ]);
  expect(JSON.stringify(viaSnippets)).not.toContain("word9");

  const aop = "Find it in Stripe, and with @shop_get.\nNever refund over $50.\nHand it over to @disputes.";
  expect(await lint(aop)).toEqual([]);
  expect(await lint(aop, { agent: "refunds", actions: { shop: ["send"] } })).toMatchObject([
    { rule: "unconnected-service", line: 1, fix: { do: "add_connection", connection: "pay" } },
    { rule: "unresolved-mention", line: 1, fix: { do: "allow_action", connection: "shop", action: "get" } },
    { rule: "unenforced-limit", line: 2, fix: null },
    { rule: "unresolved-mention", line: 3, fix: { do: "allow_handover", agent: "disputes" } },
  ]);
  expect(await lint("Suche die Bestellung in @Shop und frage dann @niemand.")).toMatchObject([
    { rule: "unresolved-mention", fix: { insert: "@shop" } },
    { rule: "unresolved-mention", fix: { insert: "`@niemand`" } },
  ]);
  await expect(lint(aop, { agent: "nobody" })).rejects.toThrow("no agent called “nobody”");
  expect(await db.auditEntry.count()).toBe(audited);
});

test("the bundled templates, and the manual's example, lint clean", async () => {
  const { api } = await openOffice();
  const clean = { findings: [], notes: [] };
  for (const { slug } of readTemplates()) await api.templates.install({ slug, practice: true });
  const agents = (await api.agents.list({})).items.filter(({ slug }) => slug !== "refunds");
  expect(agents).toHaveLength(readTemplates().flatMap((template) => template.agents).length);
  for (const { slug, draft } of agents)
    expect.soft(await api.agents.lint({ agent: slug, aop: draft.aop }), slug).toEqual(clean);

  const [, example] = /```markdown\n(.*?)```/s.exec(readFileSync(`${projectRoot}/docs/writing-aops.md`, "utf8"));
  expect(await api.agents.lint({ agent: "refunds", aop: example })).toEqual(clean);
});

test("casework lint gives each finding its line in the file, with a Casework or without", async () => {
  const office = await openOffice();
  const { url } = await serveFront(office.platform, appRouter);
  const { key } = await office.api.access.createApiKey({ name: "Scripts", role: "viewer" });
  const cwd = temporaryFolder();
  const files = {
    "new.md": "---\r\nconnections: [stripe]\r\n---\r\n\r\nLook it up.\r\nNever refund more than $100.",
    "refunds.md": "Look it up in @shpo, then close the case.",
    "broken.md": "---\nrulez: []\n---\nClose the case.",
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(cwd, name), text);
  const lint = (env: object, ...args: string[]) =>
    new Promise((resolve) => {
      const command = [path.join(projectRoot, "bin/casework.js"), "lint", ...args];
      execFile(process.execPath, command, { cwd, env }, (error, out, err) =>
        resolve({ code: error?.code ?? 0, out, err }),
      );
    });

  const [alone, connected] = await Promise.all([
    lint({}, "broken.md", "new.md", "refunds.md"),
    lint({ CASEWORK_URL: url, CASEWORK_API_KEY: key }, "refunds.md", "new.md", "--json"),
  ]);
  expect(alone).toMatchObject({
    code: 2,
    out: expect.stringMatching(
      /^new.md:6:1: .*\[unenforced-limit]\nnew.md:6:1: .*\[no-resolution]\nrefunds.md: no findings\n$/,
    ),
    err: expect.stringContaining("broken.md: Line 2, rulez: there is no such setting."),
  });
  expect(connected.code).toBe(20);
  expect(connected.out.trim().split("\n").map(JSON.parse)).toMatchObject([
    { file: "refunds.md", findings: [{ rule: "unresolved-mention", line: 1, column: 15 }] },
    { file: "new.md", findings: [{ rule: "unenforced-limit", line: 6 }, { rule: "no-resolution" }] },
  ]);
});
