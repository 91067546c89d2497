import { expect, onTestFinished, test } from "vitest";
import { appRouter } from "~/server/api/router";
import { createLog } from "~/server/platform/log";
import { readSettings } from "~/server/platform/settings";
import { openTelemetry } from "~/server/telemetry/open-telemetry";
import { serveFront, workspaceWithKey } from "../support/front";
import { call } from "../support/model-double";
import { complete, inTurn, lookUp, openOffice, refund } from "../support/office";
import { serveOnLoopback } from "../support/serve-on-loopback";

const KEY = "a-key-for-metrics-0123456789abcdef";
const PRIVATE = "Zoë's private note";

async function collector() {
  const received = [];
  const { url, close } = await serveOnLoopback(async ({ url: path, headers }, text, response) => {
    received.push({ path, type: headers["content-type"], text });
    response.end();
  });
  onTestFinished(close);
  return { url, received };
}

/** A run with a failed read, a made-up tool and an approval in it. */
async function watchedRun(variables) {
  const lines = [];
  const log = createLog("debug", { write: (line) => lines.push(JSON.parse(line)) });
  const settings = readSettings(variables);
  const telemetry = await openTelemetry(settings, log);
  onTestFinished(telemetry.close);
  const office = await openOffice({
    script: [[lookUp(), call(PRIVATE.replace(/\W/g, "_"), {})], [refund()], [complete]],
    agent: { rules: [{ tool: "shop_send", action: "ask" }] },
    platform: { log, observe: telemetry.observe, metricsKey: settings.metricsKey },
  });
  office.shop.intercept = inTurn({ status: 503 });
  const caseId = await office.start({ title: PRIVATE, data: { order: "1042", note: PRIVATE } });
  await office.pass(5);
  return { office, telemetry, lines, caseId, runId: (await office.runOf(caseId)).id };
}

test("metrics need the operator's key, and count the work and what waits", async () => {
  const { office, telemetry } = await watchedRun({ CASEWORK_METRICS_KEY: KEY });
  await office.api.queues.pause({ slug: "refunds" });
  await office.addMany(3);
  office.clock.advance(90);
  const front = await serveFront(office.platform, appRouter, telemetry.metrics);
  const admin = await workspaceWithKey(office.platform);
  expect((await front.call("GET /api/metrics")).status).toBe(401);
  expect((await front.call("GET /api/metrics", admin)).status).toBe(401);

  const { body } = await front.call("GET /api/metrics", { headers: { authorization: `Bearer ${KEY}` } });
  const queue = `{workspace="${office.workspaceId}",queue="refunds"}`;
  expect(body.split("\n")).toEqual(
    expect.arrayContaining([
      'casework_tool_call_seconds_count{tool="shop_get",outcome="unavailable"} 1',
      'casework_tool_call_seconds_count{tool="shop_get",outcome="done"} 1',
      'casework_tool_call_seconds_count{tool="unknown",outcome="invalid"} 1',
      'casework_model_call_seconds_count{model="claude-sonnet-5-5",outcome="done"} 2',
      'casework_run_work_seconds_count{outcome="needs_input"} 1',
      `casework_cases_waiting${queue} 3`,
      `casework_oldest_waiting_case_seconds${queue} 90`,
      `casework_requests_open{workspace="${office.workspaceId}",kind="approval"} 1`,
      "casework_workers 1",
    ]),
  );
  expect(body).not.toContain("private");
  const off = await serveFront(office.platform, appRouter);
  expect((await off.call("GET /api/metrics")).body.message).toContain("Set CASEWORK_METRICS_KEY");
});

test("a run is one trace across its waits, and its log lines carry its ids and none of its content", async () => {
  const { url, received } = await collector();
  const { office, telemetry, lines, caseId, runId } = await watchedRun({
    OTEL_EXPORTER_OTLP_ENDPOINT: url,
    OTEL_EXPORTER_OTLP_PROTOCOL: "http/json",
  });
  await office.answer(caseId, "approve");
  await telemetry.close();

  const spans = received.flatMap(({ text }) => JSON.parse(text).resourceSpans[0].scopeSpans[0].spans);
  const attribute = (span, name) => Object.values(span.attributes.find(({ key }) => key === name).value)[0];
  expect(spans.map((span) => `${span.name}: ${attribute(span, "casework.outcome")}`)).toEqual([
    "chat claude-sonnet-5-5: done",
    "execute_tool shop_get: unavailable",
    "run: pending",
    "execute_tool shop_get: done",
    "execute_tool unknown: invalid",
    "chat claude-sonnet-5-5: done",
    "execute_tool shop_send: asked",
    "run: needs_input",
    "execute_tool shop_send: done",
    "chat claude-sonnet-5-5: done",
    "execute_tool complete_case: done",
    "run: completed",
  ]);
  expect(new Set(spans.map(({ traceId }) => traceId))).toEqual(new Set([runId.replaceAll("-", "")]));
  expect([spans[0].parentSpanId, spans[1].status.code]).toEqual([spans[2].spanId, 2]);
  expect(attribute(spans[0], "gen_ai.usage.input_tokens")).toBeGreaterThan(0);

  expect(lines).toMatchObject([
    { msg: "A run started", runId, caseId },
    { msg: "A step failed", runId, caseId, code: "unavailable", attempt: 1 },
    { msg: "A run waits for a person", runId, caseId, kind: "approval" },
    { msg: "A run ended", runId, caseId, status: "completed" },
  ]);
  expect(JSON.stringify([lines, received])).not.toContain("private");
});

test("traces go as protobuf unless told otherwise, and settings that cannot work are refused", async () => {
  const { url, received } = await collector();
  const telemetry = await openTelemetry(readSettings({ OTEL_EXPORTER_OTLP_ENDPOINT: `${url}/` }), createLog("silent"));
  await telemetry.observe(
    { kind: "model", model: "a-model" },
    async () => {},
    () => ({ outcome: "done" }),
  );
  await telemetry.close();
  expect(received).toEqual([
    { path: "/v1/traces", type: "application/x-protobuf", text: expect.stringContaining("chat a-model") },
  ]);
  expect(() => readSettings({ OTEL_EXPORTER_OTLP_ENDPOINT: url, OTEL_EXPORTER_OTLP_PROTOCOL: "grpc" })).toThrow(
    "http/protobuf or http/json",
  );
  expect(() => readSettings({ CASEWORK_METRICS_PORT: "9464" })).toThrow("CASEWORK_METRICS_KEY must be set");
});
