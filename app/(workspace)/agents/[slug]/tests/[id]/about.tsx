import Link from "next/link";
import { DataFields } from "~/app/ui/data-fields";
import { Fact, Facts, Section } from "~/app/ui/page-layout";
import { When } from "~/app/ui/time";
import type { Agent } from "~/app/ui/views";
import type { Test } from "../test";

export function About({ agent, test: { case: item, runId, createdBy, createdAt } }: { agent: Agent; test: Test }) {
  return (
    <>
      <Section title="Case" hint={[item.title, ...item.labels].join(" · ")}>
        <DataFields value={item.data} />
      </Section>
      <Section title="Test">
        <Facts>
          <Fact label="Agent">
            <Link href={`/agents/${agent.slug}`} className="link">
              {agent.name}
            </Link>
          </Fact>
          <Fact label="Saved from">
            {runId ? (
              <Link href={`/runs/${runId}`} className="link">
                A run
              </Link>
            ) : (
              "A dry run"
            )}
          </Fact>
          <Fact label="Saved by">{createdBy}</Fact>
          <Fact label="Saved">
            <When at={createdAt} />
          </Fact>
        </Facts>
      </Section>
    </>
  );
}
