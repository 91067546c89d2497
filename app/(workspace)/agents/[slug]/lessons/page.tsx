"use client";

import { useQuery } from "@tanstack/react-query";
import { useParams } from "next/navigation";
import { api } from "~/app/ui/api";
import { Column, Page, Section } from "~/app/ui/page-layout";
import { Loaded } from "~/app/ui/states";
import { DescribeSteps } from "./describe-steps";
import { LessonList } from "./lesson-list";

const SECTIONS = [
  {
    kind: "wait",
    title: "Waits",
    hint: "When waiting longer worked, that is the step's new ceiling. A quick page is not waited for.",
    none: "No step has needed more than its usual time.",
  },
  {
    kind: "locator",
    title: "Locators",
    hint: "When a step could not find its element and the model did, the step keeps that way of finding it.",
    none: "No locator has been kept.",
  },
  {
    kind: "description",
    title: "Descriptions",
    hint: "What each step of the routine is for, as its timeline and its failures tell it.",
    none: "None yet. The model can write them once the routine has completed a case.",
  },
] as const;

export default function LessonsPage() {
  const { slug } = useParams<{ slug: string }>();
  const agent = useQuery(api.agents.get.queryOptions({ slug })).data;
  const query = useQuery(api.lessons.list.queryOptions({ slug }));
  return (
    <Page title="Lessons" parent={{ href: `/agents/${slug}`, label: agent?.name ?? "Agent" }}>
      <Loaded query={query}>
        {({ items }) => (
          <Column>
            <p className="text-soft">
              What this agent has learnt about its steps in portals. A lesson counts at once, with no publishing.
            </p>
            {SECTIONS.map(({ kind, title, hint, none }) => (
              <Section key={kind} title={title} hint={hint}>
                {kind === "description" && <DescribeSteps slug={slug} />}
                <LessonList slug={slug} lessons={items.filter((lesson) => lesson.kind === kind)} none={none} />
              </Section>
            ))}
          </Column>
        )}
      </Loaded>
    </Page>
  );
}
