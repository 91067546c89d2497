"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { FlaskConical, Plus, TriangleAlert } from "lucide-react";
import Link from "next/link";
import { useSearchParams } from "next/navigation";
import { api } from "~/app/ui/api";
import { DialogButton } from "~/app/ui/dialog-button";
import { Page } from "~/app/ui/page-layout";
import { Empty, Loaded } from "~/app/ui/states";
import { useHasRole } from "~/app/ui/use-role";
import { AddService } from "./add-service";
import { ServiceDesk } from "./service-desk";

export default function PracticePage() {
  const services = useQuery(api.practice.list.queryOptions());
  const wanted = useSearchParams().get("service");
  const add = useHasRole("builder") && (
    <DialogButton icon={Plus} dialog={(close) => <AddService onClose={close} />}>
      Add a service
    </DialogButton>
  );
  return (
    <Page title="Practice" actions={add}>
      <Loaded query={services}>
        {({ items }) => {
          const shown = items.find(({ kind }) => kind === wanted) ?? items[0];
          if (!shown)
            return (
              <Empty icon={FlaskConical} title="No practice connections">
                Install a{" "}
                <Link href="/templates" className="link">
                  template
                </Link>
                , and what its sample cases send will show here.
              </Empty>
            );
          return (
            <div className="flex min-h-full flex-col">
              <nav aria-label="Practice services" className="flex shrink-0 gap-5 overflow-x-auto border-b px-4 md:px-6">
                {items.map(({ kind, name, outage, rateLimit, lostReply }) => (
                  <Link
                    key={kind}
                    href={`/practice?service=${kind}`}
                    aria-current={kind === shown.kind ? "page" : undefined}
                    className={clsx(
                      "flex h-10 shrink-0 items-center gap-1.5 border-b-2 font-medium -outline-offset-2",
                      kind === shown.kind ? "border-ink" : "border-transparent text-muted hover:text-ink",
                    )}
                  >
                    {name.replace("Practice ", "")}
                    {(outage || rateLimit || lostReply) && (
                      <TriangleAlert role="img" aria-label="A switch is on" className="size-3.5 text-warn" />
                    )}
                  </Link>
                ))}
              </nav>
              <ServiceDesk key={shown.kind} kind={shown.kind} />
            </div>
          );
        }}
      </Loaded>
    </Page>
  );
}
