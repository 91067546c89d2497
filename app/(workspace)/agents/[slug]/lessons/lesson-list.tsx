import { useMutation } from "@tanstack/react-query";
import { Check, Undo2 } from "lucide-react";
import Link from "next/link";
import { api } from "~/app/ui/api";
import { Badge, Code } from "~/app/ui/badge";
import { FormDialog } from "~/app/ui/dialog";
import { DialogButton } from "~/app/ui/dialog-button";
import { Disclosure } from "~/app/ui/disclosure";
import { count } from "~/app/ui/format";
import { Ago } from "~/app/ui/time";
import { useHasRole } from "~/app/ui/use-role";
import { type Lesson, stepInWords, type Version, valueInWords } from "./lesson";

interface Shown {
  lesson: Lesson;
  version: Version;
}

const WITHOUT: Record<Lesson["kind"], string> = {
  wait: "The step goes back to the connection's step time.",
  locator: "The step goes back to its own locator.",
  description: "The step is left with no description but its own.",
};

function Revert({ slug, lesson, version, onClose }: Shown & { slug: string; onClose(): void }) {
  const revert = useMutation(api.lessons.revert.mutationOptions({ onSuccess: onClose }));
  const before = lesson.versions.find(({ status }) => status === "replaced");
  const then = before
    ? `Version ${before.number} takes its place: ${valueInWords(lesson, before)}.`
    : WITHOUT[lesson.kind];
  const again =
    lesson.kind === "description" ? "" : " No run learns it again for a week, and you get a notice if one then does.";
  return (
    <FormDialog
      title={`Revert version ${version.number}?`}
      description={then + again}
      submit="Revert"
      state={revert}
      onSubmit={() => revert.mutate({ slug, id: version.id })}
      onClose={onClose}
    />
  );
}

function VersionLine({ lesson, version }: Shown) {
  const { number, status, runId, createdBy, createdAt, revertedBy, revertedAt } = version;
  return (
    <div className="wrap-anywhere space-y-0.5">
      <p className={status === "in_force" ? undefined : "text-soft"}>{valueInWords(lesson, version)}</p>
      <p className="text-muted text-xs">
        {status === "in_force" && (
          <Badge tone="good" icon={Check}>
            In force
          </Badge>
        )}
        {status === "reverted" && <Badge icon={Undo2}>Reverted</Badge>} Version {number},{" "}
        {createdBy ? `by the model for ${createdBy}, from` : "learnt in"}{" "}
        <Link href={`/runs/${runId}`} className="underline hover:text-ink">
          this run
        </Link>
        , <Ago at={createdAt} />
        {revertedAt && (
          <>
            . {revertedBy} reverted it <Ago at={revertedAt} />
          </>
        )}
      </p>
    </div>
  );
}

function LessonItem({ slug, lesson }: { slug: string; lesson: Lesson }) {
  const mayRevert = useHasRole("builder");
  const inForce = lesson.versions.find(({ status }) => status === "in_force");
  const top = inForce ?? lesson.versions[0];
  const others = lesson.versions.filter((version) => version !== top);
  return (
    <li className="flex items-start gap-3 px-3 py-2.5">
      <div className="min-w-0 flex-1 space-y-1">
        <p className="wrap-anywhere">
          <span className="font-medium">{stepInWords(lesson.step)}</span>{" "}
          <span className="text-muted">
            {lesson.page && (
              <>
                on <Code>{lesson.page}</Code>{" "}
              </>
            )}
            in {lesson.connection.name}
          </span>
        </p>
        {top && <VersionLine lesson={lesson} version={top} />}
        {others.length > 0 && (
          <Disclosure label={`History: ${count(others.length, "other version")}`}>
            {others.map((version) => (
              <div key={version.id} className="ml-1.5 border-l pl-3">
                <VersionLine lesson={lesson} version={version} />
              </div>
            ))}
          </Disclosure>
        )}
      </div>
      {inForce && mayRevert && (
        <DialogButton
          key={inForce.id}
          small
          icon={Undo2}
          dialog={(close) => <Revert slug={slug} lesson={lesson} version={inForce} onClose={close} />}
        >
          Revert
        </DialogButton>
      )}
    </li>
  );
}

export function LessonList({ slug, lessons, none }: { slug: string; lessons: Lesson[]; none: string }) {
  if (lessons.length === 0) return <p className="rounded-lg border border-dashed px-3 py-2.5 text-muted">{none}</p>;
  return (
    <ul className="divide-y rounded-lg border bg-surface">
      {lessons.map((lesson) => (
        <LessonItem key={`${lesson.connection.slug} ${lesson.step} ${lesson.page}`} slug={slug} lesson={lesson} />
      ))}
    </ul>
  );
}
