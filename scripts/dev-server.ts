// The half of `npm run dev` that restarts at each change: `casework start` from source, with no pages.
import { runCommand } from "~/server/cli/run-command";
import { serve } from "~/server/cli/serve";

await runCommand((life) => serve("start", life, async (_, response) => void response.writeHead(404).end()));
