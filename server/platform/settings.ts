import path from "node:path";
import { z } from "zod";
import { StartupProblem } from "./errors";

const list = z.string().transform((text) =>
  text
    .split(",")
    .map((item) => item.trim().toLowerCase())
    .filter(Boolean),
);

const localCommand = z.strictObject({
  command: z.string().min(1),
  args: z.array(z.string()).default([]),
  env: z.record(z.string(), z.string()).default({}),
});

const localCommands = z
  .string()
  .transform((text, context): unknown => {
    try {
      return JSON.parse(text);
    } catch {
      context.addIssue('must be JSON such as {"files": {"command": "mcp-files", "args": ["/srv"]}}');
      return z.NEVER;
    }
  })
  .pipe(z.record(z.string(), localCommand));

const port = z.coerce.number("must be a number").int().min(0).max(65_535, "must be at most 65535");
const collector = z.url({ protocol: /^https?$/, error: "must be an address such as http://localhost:4318" });

const environment = z.object({
  PORT: port.default(3000),
  HOST: z.string().default("127.0.0.1"),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "must begin with postgres://")
    .optional(),
  CASEWORK_URL: z.url("must be an address such as https://casework.example.com").optional(),
  CASEWORK_DATA_DIR: z.string().default(".casework"),
  CASEWORK_SECRET: z.string().min(32, "must have 32 characters or more").optional(),
  CASEWORK_API_KEY: z.string().min(32, "must have 32 characters or more").optional(),
  CASEWORK_CONCURRENCY: z.coerce.number("must be a number").int().min(1, "must be at least 1").default(25),
  CASEWORK_RATE_LIMIT: z.coerce.number("must be a number").int().min(0, "cannot be negative").default(600_000),
  CASEWORK_ALLOW_HOSTS: list.default([]),
  CASEWORK_MCP_COMMANDS: localCommands.default({}),
  CASEWORK_CHROMIUM: z.string().optional(),
  CASEWORK_BROWSERS: z.coerce.number("must be a number").int().min(1, "must be at least 1").default(4),
  CASEWORK_EVIDENCE_DAYS: z.coerce
    .number("must be a number")
    .int()
    .min(1, "must be at least 1")
    .max(3650, "must be at most 3650")
    .default(14),
  CASEWORK_SMTP_URL: z
    .url({ protocol: /^smtps?$/, error: "must be an address such as smtps://user:password@mail.example.com" })
    .optional(),
  CASEWORK_MAIL_FROM: z.string().includes("@", "must be an email address").optional(),
  CASEWORK_OIDC_ISSUER: z
    .url({ protocol: /^https?$/, error: "must be an address such as https://accounts.google.com" })
    .optional(),
  CASEWORK_OIDC_CLIENT_ID: z.string().optional(),
  CASEWORK_OIDC_CLIENT_SECRET: z.string().optional(),
  CASEWORK_OIDC_NAME: z.string().default("single sign-on"),
  CASEWORK_LOG_LEVEL: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),
  CASEWORK_METRICS_KEY: z.string().min(32, "must have 32 characters or more").optional(),
  CASEWORK_METRICS_PORT: port.optional(),
  OTEL_EXPORTER_OTLP_ENDPOINT: collector.optional(),
  OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: collector.optional(),
  OTEL_EXPORTER_OTLP_PROTOCOL: z.string().default("http/protobuf"),
  ANTHROPIC_API_KEY: z.string().optional(),
  ANTHROPIC_BASE_URL: z.url("must be an address").optional(),
});

type Environment = z.infer<typeof environment>;

function needed(env: Environment, name: keyof Environment, by: keyof Environment): string {
  const value = env[name];
  if (typeof value === "string") return value;
  throw new StartupProblem(`${name} must be set along with ${by}.`);
}

function mailOf(env: Environment) {
  const url = env.CASEWORK_SMTP_URL;
  return url ? { url, from: needed(env, "CASEWORK_MAIL_FROM", "CASEWORK_SMTP_URL") } : undefined;
}

function oidcOf(env: Environment) {
  if (!env.CASEWORK_OIDC_ISSUER) return undefined;
  // The provider sends people back to one fixed address.
  needed(env, "CASEWORK_URL", "CASEWORK_OIDC_ISSUER");
  return {
    issuer: env.CASEWORK_OIDC_ISSUER,
    clientId: needed(env, "CASEWORK_OIDC_CLIENT_ID", "CASEWORK_OIDC_ISSUER"),
    clientSecret: needed(env, "CASEWORK_OIDC_CLIENT_SECRET", "CASEWORK_OIDC_ISSUER"),
    name: env.CASEWORK_OIDC_NAME,
  };
}

function tracesOf(env: Environment) {
  const { OTEL_EXPORTER_OTLP_ENDPOINT: base, OTEL_EXPORTER_OTLP_PROTOCOL: protocol } = env;
  const url = env.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT ?? (base && `${base.replace(/\/$/, "")}/v1/traces`);
  if (!url) return undefined;
  if (protocol !== "http/protobuf" && protocol !== "http/json")
    throw new StartupProblem("OTEL_EXPORTER_OTLP_PROTOCOL must be http/protobuf or http/json.");
  return { url, protocol };
}

export type Settings = ReturnType<typeof readSettings>;

/** A variable that is set but empty counts as not set. */
export function readSettings(variables: Record<string, string | undefined>) {
  const parsed = environment.safeParse(Object.fromEntries(Object.entries(variables).filter(([, value]) => value)));
  if (!parsed.success) {
    throw new StartupProblem(
      `${parsed.error.issues.map((issue) => `${issue.path.join(".")} ${issue.message}`).join("; ")}.`,
    );
  }
  const env = parsed.data;
  return {
    port: env.PORT,
    host: env.HOST,
    publicUrl: env.CASEWORK_URL,
    databaseUrl: env.DATABASE_URL,
    dataDir: path.resolve(env.CASEWORK_DATA_DIR),
    secret: env.CASEWORK_SECRET,
    apiKey: env.CASEWORK_API_KEY,
    concurrency: env.CASEWORK_CONCURRENCY,
    rateLimit: env.CASEWORK_RATE_LIMIT,
    allowHosts: env.CASEWORK_ALLOW_HOSTS,
    localCommands: env.CASEWORK_MCP_COMMANDS,
    browsers: { program: env.CASEWORK_CHROMIUM, most: env.CASEWORK_BROWSERS },
    evidenceDays: env.CASEWORK_EVIDENCE_DAYS,
    mail: mailOf(env),
    oidc: oidcOf(env),
    logLevel: env.CASEWORK_LOG_LEVEL,
    metricsKey:
      env.CASEWORK_METRICS_PORT === undefined
        ? env.CASEWORK_METRICS_KEY
        : needed(env, "CASEWORK_METRICS_KEY", "CASEWORK_METRICS_PORT"),
    metricsPort: env.CASEWORK_METRICS_PORT,
    traces: tracesOf(env),
    modelKey: env.ANTHROPIC_API_KEY,
    modelUrl: env.ANTHROPIC_BASE_URL,
  };
}
