import { AsyncLocalStorage } from "node:async_hooks";
import { type Attributes, type Context, ROOT_CONTEXT, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import { OTLPTraceExporter as JsonExporter } from "@opentelemetry/exporter-trace-otlp-http";
import { OTLPTraceExporter as ProtobufExporter } from "@opentelemetry/exporter-trace-otlp-proto";
import { detectResources, envDetector, resourceFromAttributes } from "@opentelemetry/resources";
import { BatchSpanProcessor, RandomIdGenerator, type SpanExporter, TracerProvider } from "@opentelemetry/sdk-trace";
import type { Logger } from "~/server/platform/log";
import { type Activity, BROKE_OFF, type Observer } from "~/server/platform/observer";
import type { Settings } from "~/server/platform/settings";
import { version } from "~/server/platform/version";

/** Names follow OpenTelemetry's conventions for generative AI. */
function describe(activity: Activity): { name: string; kind: SpanKind; attributes: Attributes } {
  if (activity.kind === "model") {
    const { model } = activity;
    const attributes = {
      "gen_ai.operation.name": "chat",
      "gen_ai.provider.name": "anthropic",
      "gen_ai.request.model": model,
    };
    return { name: `chat ${model}`, kind: SpanKind.CLIENT, attributes };
  }
  const ids = { "casework.run.id": activity.runId, "casework.case.id": activity.caseId };
  if (activity.kind === "run")
    return {
      name: "run",
      kind: SpanKind.INTERNAL,
      attributes: { ...ids, "casework.workspace.id": activity.workspaceId },
    };
  const attributes = { ...ids, "gen_ai.operation.name": "execute_tool", "gen_ai.tool.name": activity.tool };
  return { name: `execute_tool ${activity.tool}`, kind: SpanKind.INTERNAL, attributes };
}

/** The SDK drops a batch in silence. This says so once for each spell of failures. */
function saying(log: Logger, exporter: SpanExporter): SpanExporter {
  let isFailing = false;
  return {
    export: (spans, done) =>
      exporter.export(spans, (result) => {
        if (result.error && !isFailing) log.warn({ err: result.error }, "Traces are not reaching the OTLP endpoint");
        isFailing = result.error !== undefined;
        done(result);
      }),
    shutdown: () => exporter.shutdown(),
  };
}

export function openTraces(
  { url, protocol }: NonNullable<Settings["traces"]>,
  log: Logger,
): { observe: Observer; close(): Promise<void> } {
  const random = new RandomIdGenerator();
  let runTraceId: string | undefined;
  const exporter = new (protocol === "http/json" ? JsonExporter : ProtobufExporter)({ url, timeoutMillis: 5000 });
  const provider = new TracerProvider({
    resource: resourceFromAttributes({ "service.name": "casework", "service.version": version }).merge(
      detectResources({ detectors: [envDetector] }),
    ),
    idGenerator: {
      generateTraceId: () => runTraceId ?? random.generateTraceId(),
      generateSpanId: random.generateSpanId,
    },
    spanProcessors: [new BatchSpanProcessor({ exporter: saying(log, exporter), maxQueueSize: 20_000 })],
  });
  const tracer = provider.getTracer("casework");
  const current = new AsyncLocalStorage<Context>();

  const observe: Observer = async (activity, work, read) => {
    const { name, ...options } = describe(activity);
    // A run's id is its trace's, so the stretches that several workers did over several days are one trace.
    runTraceId = activity.kind === "run" ? activity.runId.replaceAll("-", "") : undefined;
    const parent = runTraceId ? ROOT_CONTEXT : (current.getStore() ?? ROOT_CONTEXT);
    const span = tracer.startSpan(name, options, parent);
    let seen = BROKE_OFF;
    try {
      const value = await current.run(trace.setSpan(parent, span), work);
      seen = read(value);
      return value;
    } finally {
      const { outcome, failed, usage } = seen;
      span.setAttributes({
        "casework.outcome": outcome,
        "casework.usd": usage?.usd,
        "gen_ai.usage.input_tokens": usage?.input,
        "gen_ai.usage.output_tokens": usage?.output,
      });
      if (failed) span.setStatus({ code: SpanStatusCode.ERROR, message: outcome });
      span.end();
    }
  };
  // A collector that is down has been reported already, and must not spoil a shutdown.
  return { observe, close: () => provider.shutdown().catch(() => {}) };
}
