"use client";

import { useQuery } from "@tanstack/react-query";
import { Play } from "lucide-react";
import { useParams } from "next/navigation";
import { useRef, useState } from "react";
import { api } from "~/app/ui/api";
import { Button } from "~/app/ui/button";
import { ErrorText } from "~/app/ui/callout";
import { Page, WithAside } from "~/app/ui/page-layout";
import { NotLoaded } from "~/app/ui/states";
import { useHasRole } from "~/app/ui/use-role";
import type { Agent } from "~/app/ui/views";
import { RunTests } from "../run-tests";
import { type Test, testsPath } from "../test";
import { useTestTools } from "../use-test-tools";
import { About } from "./about";
import { ExpectationsEditor } from "./expectations-editor";
import { FaultsEditor } from "./faults-editor";
import { LatestResult } from "./latest-result";
import { Recording } from "./recording";
import { TestActions } from "./test-actions";
import { useTestEdits } from "./use-test-edits";

function Workbench({ agent, test }: { agent: Agent; test: Test }) {
  const { slug } = agent;
  const canEdit = useHasRole("builder");
  const { shown, isEdited, edit, save, saving, discard, discards } = useTestEdits(test);
  const [starting, setStarting] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  const top = useRef<HTMLDivElement>(null);
  const shared = { tools: useTestTools(slug), calls: test.recording.calls };
  const batches = useQuery(api.tests.batches.queryOptions({ slug })).data?.items;
  const latest = batches?.find(({ tests }) => tests.some(({ id }) => id === test.id));

  function started(): void {
    setStarting(false);
    top.current?.scrollIntoView({ block: "end" });
  }

  const actions = canEdit && (
    <>
      <TestActions test={test} />
      <Button
        look="primary"
        icon={Play}
        aria-haspopup="dialog"
        onClick={async () => form.current?.reportValidity() && setStarting(await save())}
      >
        {isEdited ? "Save and run" : "Run this test"}
      </Button>
    </>
  );
  return (
    <Page title={test.name} parent={{ href: testsPath(slug), label: "Tests" }} actions={actions}>
      <div ref={top} />
      <WithAside aside={<About agent={agent} test={test} />}>
        {latest && <LatestResult agent={agent} testId={test.id} batchId={latest.id} />}
        <form
          ref={form}
          className="space-y-6"
          onSubmit={(event) => {
            event.preventDefault();
            void save();
          }}
        >
          <fieldset key={discards} disabled={!canEdit} className="min-w-0 space-y-6">
            <ExpectationsEditor
              {...shared}
              expectations={shown.expectations}
              onChange={(expectations) => edit({ expectations })}
            />
            <FaultsEditor {...shared} faults={shown.faults} onChange={(faults) => edit({ faults })} />
          </fieldset>
          {isEdited && (
            <div className="sticky bottom-3 space-y-2 rounded-lg border bg-raised px-3 py-2 shadow-overlay">
              <ErrorText error={saving.error} />
              <div className="flex items-center gap-2">
                <p className="mr-auto text-soft">Your changes are not saved yet.</p>
                <Button look="quiet" onClick={discard}>
                  Discard
                </Button>
                <Button type="submit" look="primary" busy={saving.isPending}>
                  Save
                </Button>
              </div>
            </div>
          )}
        </form>
        <Recording test={test} />
      </WithAside>
      {starting && (
        <RunTests agent={agent} only={test} like={latest} onStarted={started} onClose={() => setStarting(false)} />
      )}
    </Page>
  );
}

export default function TestPage() {
  const { slug, id } = useParams<{ slug: string; id: string }>();
  const agent = useQuery(api.agents.get.queryOptions({ slug }));
  const test = useQuery(api.tests.get.queryOptions({ id }));
  return agent.data && test.data ? (
    <Workbench key={id} agent={agent.data} test={test.data} />
  ) : (
    <Page title="Test" parent={{ href: testsPath(slug), label: "Tests" }}>
      <NotLoaded query={agent.data ? test : agent} />
    </Page>
  );
}
