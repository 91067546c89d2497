import { z } from "zod";
import { Upload } from "~/server/imports/upload";
import { FILE, type Furnished } from "./furnished-office";

/**
 * Values by field name. A key is `router.procedure.field`, `router.field` or `field`, and the narrowest wins.
 * A field with a narrow key is sent even if it is optional. When the walk cannot exercise a procedure, add to these.
 */
function knownFields({ ids, shop, clock }: Furnished): Record<string, unknown> {
  return {
    // What names a thing of the first workspace.
    slug: "refunds",
    agent: "refunds",
    queue: "refunds",
    connection: "slack",
    case: ids.case,
    userId: ids.member,
    state: ids.state,
    "connections.slug": "shop",
    "library.slug": "policy",
    "library.pins.slug": "refunds",
    "cases.id": ids.case,
    "cases.file.file": ids.file,
    "runs.id": ids.runs[0],
    "runs.ids": ids.runs,
    "runs.findingId": ids.finding,
    "evidence.id": ids.evidence,
    "fixes.id": ids.finding,
    "requests.id": ids.request,
    "requests.ids": [ids.request],
    "channels.id": ids.channel,
    "webhooks.id": ids.webhook,
    "webhooks.eventId": ids.event,
    "triggers.id": ids.trigger,
    "triggers.arrival": ids.arrival,
    "tests.id": ids.test,
    "tests.testIds": [ids.test],
    "tests.save.runId": ids.runs[0],
    "tests.batch.id": ids.batch,
    "tests.stop.id": ids.batch,
    "lessons.id": ids.lesson,
    "memory.id": ids.memory,
    "rehearsals.id": ids.dryRun,
    "rehearsals.requestId": ids.dryRunRequest,
    "rehearsals.dryRun.caseId": ids.case,
    "rehearsals.dryRun.case": undefined,
    "routineWork.id": ids.repair,
    "errorCodes.code": "no_order",
    "workspace.dismissNotice.id": ids.notice,
    "access.revokeApiKey.id": ids.apiKey,
    "access.revokeInvitation.id": ids.invitation,

    // What a call needs in order to be worth making.
    email: "new@example.com",
    origin: shop.url,
    base64: FILE.base64,
    upload: new Upload([Buffer.from("order,note\n0042,late\n")]),
    until: new Date(clock.now().getTime() + 3_600_000).toISOString(),
    "channels.to": ["refunds"],
    "agents.create.slug": "new-agent",
    "agents.create.aop": "Complete the case.",
    "agents.publishChanges.aop": "Complete the case.",
    "agents.saveDraft.draft": { aop: "Complete the case.", connections: ["shop"] },
    "agents.import.markdown": "Complete the case.",
    "agents.import.base64": undefined,
    "agents.readFile.markdown": "Complete the case.",
    "agents.readFile.base64": undefined,
    "cases.edit.title": "Another title",
    "channels.update.failures": false,
    "connections.create.slug": "new-connection",
    "connections.create.kind": "http",
    "connections.create.config": { baseUrl: shop.url },
    "connections.swap.slug": "pay",
    "connections.swap.secret": { apiKey: "sk_test_real" },
    "practice.add.seed": { customers: [{ id: "cus_new", name: "New" }] },
    "connections.update.name": "Another name",
    "errorCodes.add.code": "new_code",
    "errorCodes.update.description": "Another description",
    "fixes.accept.edits": [{ find: "refund it", replace: "refund it once" }],
    "library.create.slug": "new-snippet",
    "library.create.text": "Be brief.",
    "library.edit.name": "Another name",
    "queues.create.slug": "new-queue",
    "queues.update.name": "Another name",
    "templates.slug": "refund-requests",
    "templates.install.practice": true,
    "tests.addAnswer.tool": "shop_get",
    "tests.addAnswer.input": { path: "/orders/2" },
    "tests.removeAnswer.index": 0,
    "tests.require.required": false,
    "webhooks.create.url": `${shop.url}/events`,
    "triggers.kind": "webhook",
    "triggers.previewSchedule.config": { repeat: { every: "day" }, timeZone: "UTC" },
    "triggers.update.name": "Another name",
    "workspace.update.name": "Another name",
  };
}

function plainValue(name: string, schema): unknown {
  if (schema.anyOf ?? schema.oneOf) return plainValue(name, (schema.anyOf ?? schema.oneOf)[0]);
  if ("const" in schema) return schema.const;
  if (schema.enum) return schema.enum[0];
  if (schema.type === "array") return [plainValue(name, schema.items)];
  if (schema.type === "object")
    return Object.fromEntries((schema.required ?? []).map((key) => [key, plainValue(key, schema.properties[key])]));
  // A made-up id is found by nobody, and so would pass for well guarded.
  if (/^(id|ids|slug)$|Ids?$/.test(name)) throw new Error(`no real value is known for "${name}"`);
  return { string: "text", integer: 1, number: 1, boolean: true }[schema.type];
}

/** Inputs that the schema accepts: the least that it takes, and that with each optional field that has a known value. */
export function inputsFor(office: Furnished, path: string, schema: z.ZodType | undefined): unknown[] {
  if (!schema) return [undefined];
  const known = knownFields(office);
  const { properties = {}, required = [] } = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  const least = {};
  const extras: object[] = [];
  for (const [name, field] of Object.entries(properties)) {
    const key = [`${path}.${name}`, `${path.split(".")[0]}.${name}`, name].find((each) => each in known);
    if (required.includes(name) || key === `${path}.${name}`) least[name] = key ? known[key] : plainValue(name, field);
    else if (key) extras.push({ [name]: known[key] });
  }
  const inputs = [least, ...extras.map((extra) => ({ ...least, ...extra }))];
  for (const input of inputs) schema.parse(input);
  return inputs;
}
