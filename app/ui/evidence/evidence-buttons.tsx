import { useMutation, useQuery } from "@tanstack/react-query";
import { Camera, Download } from "lucide-react";
import { useState } from "react";
import { api, client } from "../api";
import { Button } from "../button";
import { ErrorText } from "../callout";
import { Dialog, DialogBody } from "../dialog";
import { DialogButton } from "../dialog-button";
import { download } from "../files";
import { Segments } from "../segments";
import { Loaded } from "../states";
import { When } from "../time";
import { RequestsTable } from "./requests-table";
import { ONCE, Screenshot } from "./screenshot";
import { TroubleBadges } from "./trouble-badges";

const PARTS = [
  { value: "screenshot", label: "Screenshot" },
  { value: "dom", label: "DOM" },
  { value: "console", label: "Console" },
  { value: "requests", label: "Requests" },
] as const;

/** What the portal wrote is only ever text here. */
function PortalText({ text, whenNone }: { text: string | null; whenNone: string }) {
  if (!text) return <p className="text-muted">{whenNone}</p>;
  return (
    <pre className="wrap-anywhere whitespace-pre-wrap rounded-md border bg-sunken px-3 py-2 text-soft text-xs leading-5">
      {text}
    </pre>
  );
}

function DownloadBundle({ id }: { id: string }) {
  const save = useMutation({
    async mutationFn() {
      const { name, base64 } = await client.evidence.bundle.query({ id });
      download(
        name,
        Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)),
      );
    },
  });
  return (
    <>
      <Button small icon={Download} busy={save.isPending} onClick={() => save.mutate()}>
        Download bundle
      </Button>
      <ErrorText error={save.error} />
    </>
  );
}

function EvidenceDialog({ id, onClose }: { id: string; onClose(): void }) {
  const query = useQuery(api.evidence.get.queryOptions({ id }, ONCE));
  const [part, setPart] = useState<(typeof PARTS)[number]["value"]>("screenshot");
  const description = query.data?.trouble.message ?? "What the portal showed.";
  return (
    <Dialog wide title="Evidence" description={description} onClose={onClose}>
      <DialogBody>
        <Loaded query={query}>
          {(evidence) => (
            <>
              <TroubleBadges trouble={evidence.trouble} />
              <div className="flex flex-wrap items-center justify-between gap-2">
                <Segments label="Part" options={PARTS} value={part} onChange={setPart} />
                <DownloadBundle id={id} />
              </div>
              {part === "screenshot" && <Screenshot id={id} />}
              {part === "dom" && <PortalText text={evidence.dom} whenNone="The page could not be read." />}
              {part === "console" && <PortalText text={evidence.console} whenNone="The page logged nothing." />}
              {part === "requests" && <RequestsTable requests={evidence.requests} />}
              <p className="text-muted text-xs">
                Credentials, cookies and tokens are masked. The bundle also has a HAR and a Playwright trace. Kept until{" "}
                <When at={evidence.expiresAt} />.
              </p>
            </>
          )}
        </Loaded>
      </DialogBody>
    </Dialog>
  );
}

export function EvidenceButtons({ id }: { id: string }) {
  return (
    <div className="flex flex-wrap items-center gap-2">
      <DialogButton small icon={Camera} dialog={(close) => <EvidenceDialog id={id} onClose={close} />}>
        View evidence
      </DialogButton>
      <DownloadBundle id={id} />
    </div>
  );
}
