import { Command } from "commander";
import { version } from "~/server/platform/version";
import { addAgentCommands } from "./client/agents";
import { addCaseCommands } from "./client/cases";
import { EXIT } from "./client/exit";
import { addLintCommand } from "./client/lint";
import { addRequestCommands } from "./client/requests";
import { addRunCommands } from "./client/runs";
import { addTestCommand } from "./client/test";
import { runCommand } from "./run-command";

const program = new Command("casework")
  .description("Give back-office cases to an AI agent.")
  .version(version)
  .showHelpAfterError()
  .exitOverride(({ exitCode }) => process.exit(exitCode && EXIT.badInput))
  .commandsGroup("Running Casework:")
  .addHelpText("after", "\nSettings come from the environment. docs/operations.md lists them.");

const roles = [
  ["start", "run everything in one process"],
  ["web", "serve the pages and the API"],
  ["worker", "work cases"],
] as const;

// Each command imports its own code, so that none pays for another's.
for (const [role, description] of roles) {
  program
    .command(role)
    .description(description)
    .action(() => runCommand(async (life) => (await import("./serve")).serve(role, life)));
}

program
  .command("rotate-secret")
  .description("encrypt the stored credentials anew, with the secret in CASEWORK_NEW_SECRET")
  .action(() => runCommand(async (life) => (await import("./rotate")).rotate(life)));

program
  .command("reset-password")
  .argument("<email>", "the account's address")
  .description("print a link with which a person chooses a new password")
  .action((email: string) =>
    runCommand(async (life) => (await import("./reset-password")).printResetLink(email, life)),
  );

program
  .command("backup")
  .argument("<file>", "where to write it")
  .description("write the database to one file; Casework may be running")
  .action((file: string) => runCommand(async (life) => (await import("./backup")).backUp(file, life)));

program
  .command("restore")
  .argument("<file>", "a backup")
  .option("--nothing-ran-since", "leave the queues running: Casework has done no work since the backup, as in a move")
  .description("fill an empty database from a backup, and pause its queues")
  .action((file: string, { nothingRanSince = false }: { nothingRanSince?: boolean }) =>
    runCommand(async (life) => (await import("./restore")).restore(file, nothingRanSince, life)),
  );

program
  .command("doctor")
  .description("check the machine, the settings and the database, and change nothing")
  .action(() => runCommand(async (life) => (await import("./doctor")).doctor(life)));

program.commandsGroup("Using a Casework that is running:");
for (const add of [
  addAgentCommands,
  addTestCommand,
  addLintCommand,
  addCaseCommands,
  addRunCommands,
  addRequestCommands,
])
  add(program);

await program.parseAsync();
