import path from "node:path";
import type { Command } from "commander";
import { decodeText } from "~/server/files/decode-text";
import type { Settings } from "~/server/lint/context";
import type { Linted } from "~/server/lint/finding";
import { Problem } from "~/server/platform/errors";
import { bytesOf, forEach, maybeOverApi } from "./command";
import { badInput, EXIT, Refused } from "./exit";
import type { Remote } from "./remote";
import type { Terminal } from "./terminal";

interface AgentText {
  aop: string;
  slug: string;
  settings: Settings;
  /** The lines of front matter above the AOP. */
  linesBefore: number;
}

const linesOf = (text: string): number => text.split(/\r\n?|\n/).length;

async function readAgent(file: string): Promise<AgentText> {
  const { splitFrontMatter } = await import("~/server/agents/front-matter");
  const { settingsOf } = await import("~/server/agents/read-agent-file");
  const text = decodeText(await bytesOf(file))?.text;
  if (text === undefined || text.startsWith("%PDF-")) throw badInput("This is not a text file.");
  try {
    const split = splitFrontMatter(text);
    if (split.body.trim() === "") throw badInput("The file has no procedure in it.");
    const { slug = path.parse(file).name, connections, actions, rules, handsOverTo } = settingsOf(split);
    const settings = { connections, actions, rules, handsOverTo };
    return { aop: split.body, slug, settings, linesBefore: linesOf(text) - linesOf(split.body) };
  } catch (error) {
    throw error instanceof Problem ? Refused.by(error) : error;
  }
}

/** Where no stored agent can fill them in, a file that lists its connections has only the rules that it lists. */
function onItsOwn(settings: Settings): Settings {
  const { connections, rules = [], handsOverTo = [] } = settings;
  return connections ? { ...settings, rules, handsOverTo } : settings;
}

async function lintThere(remote: Remote, { aop, slug, settings }: AgentText): Promise<Linted> {
  try {
    return await remote.ask<Linted>("/aop/lint", { aop, agent: slug, ...settings });
  } catch (error) {
    if (!(error instanceof Refused) || error.exit !== EXIT.notFound) throw error;
    return remote.ask<Linted>("/aop/lint", { aop, ...onItsOwn(settings) });
  }
}

async function lintHere({ aop, settings }: AgentText): Promise<Linted> {
  return (await import("~/server/lint/lint-alone")).lintAlone(aop, onItsOwn(settings));
}

async function lint(
  terminal: Terminal,
  connect: () => Remote,
  files: string[],
  options: { offline?: boolean; url?: string },
): Promise<void> {
  const remote = !options.offline && (options.url || process.env.CASEWORK_API_KEY) ? connect() : undefined;
  if (!remote && !options.offline && !terminal.json)
    terminal.remark("With no CASEWORK_API_KEY, mentions and snippets are not checked.");

  let hasFindings = false;
  await forEach(terminal, files, async (file) => {
    const agent = await readAgent(file);
    const linted = await (remote ? lintThere(remote, agent) : lintHere(agent));
    const findings = linted.findings.map(({ rule, line, column, message }) => ({
      rule,
      line: line + agent.linesBefore,
      column,
      message,
    }));
    const lines = findings.map(({ rule, line, column, message }) => `${file}:${line}:${column}: ${message} [${rule}]`);
    terminal.show({ file, findings, notes: linted.notes }, lines.join("\n") || `${file}: no findings`);
    if (!terminal.json) for (const note of linted.notes) terminal.remark(`${file}: ${note}`);
    hasFindings ||= findings.length > 0;
  });
  if (hasFindings) process.exitCode ||= EXIT.lintFindings;
}

export function addLintCommand(program: Command): void {
  maybeOverApi(
    program
      .command("lint")
      .description("find the gaps in AOP files; without a key, it needs no Casework")
      .argument("<files...>", "Markdown files, with or without front matter; - is standard input")
      .option("--offline", "ask no Casework, even with a key"),
    lint,
  );
}
