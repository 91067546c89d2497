import { useMutation } from "@tanstack/react-query";
import clsx from "clsx";
import { X } from "lucide-react";
import { createContext, type KeyboardEvent, type ReactNode, useContext, useEffect, useRef, useState } from "react";
import { client, type Inputs } from "../api";
import { Button } from "../button";
import { ErrorText } from "../callout";
import { Field, Textarea } from "../field";
import type { Asked, Request } from "../views";
import { useKeys } from "./use-keys";

export type Answer = Omit<Inputs["requests"]["answer"], "id" | "comment">;

interface Answering {
  send(answer: Answer): void;
  busy: boolean;
}

/** Given by the inbox, where one request follows another in the same place, and keys answer them. */
export const InboxContext = createContext<{ onAnswered(request: Request): void } | null>(null);

/** Given by a dry run, whose requests are in no inbox and are answered elsewhere. */
export const AnswerTaker = createContext<((answer: Inputs["requests"]["answer"]) => Promise<unknown>) | null>(null);

/** A second press or click that was meant for the request before lands within this time, and does nothing. */
const GLANCE_MS = 600;

export function RejectButton({ send, busy, children }: Answering & { children: ReactNode }) {
  return (
    <Button look="danger" icon={X} className="sm:ml-auto" disabled={busy} onClick={() => send({ decision: "reject" })}>
      {children}
    </Button>
  );
}

interface Props {
  request: Asked;
  /** What its submit button sends. Any other button calls `send` itself. */
  submits?: Answer;
  withComment?: boolean;
  buttons(answering: Answering): ReactNode;
  children: ReactNode;
}

/** What every kind of answer shares: the comment, the keys, the sending, and the server's refusal above the buttons. */
export function AnswerForm({
  request: { id, kind, mayAnswer },
  submits,
  withComment = true,
  buttons,
  children,
}: Props) {
  const inbox = useContext(InboxContext);
  const taker = useContext(AnswerTaker);
  const form = useRef<HTMLFormElement>(null);
  const [comment, setComment] = useState("");
  const [rejecting, setRejecting] = useState(false);
  const [seen, setSeen] = useState(!inbox);
  useEffect(() => {
    const timer = setTimeout(() => setSeen(true), GLANCE_MS);
    return () => clearTimeout(timer);
  }, []);

  const answer = useMutation({
    async mutationFn(given: Inputs["requests"]["answer"]) {
      if (taker) return void (await taker(given));
      const closed = await client.requests.answer.mutate(given);
      inbox?.onAnswered(closed);
    },
  });
  const busy = !seen || answer.isPending || answer.isSuccess;
  const send = (given: Answer) => mayAnswer && !busy && answer.mutate({ id, comment, ...given });
  const focus = (name: string) => form.current?.querySelector<HTMLElement>(`textarea[name=${name}]`)?.focus();

  useKeys(
    inbox && mayAnswer
      ? {
          a({ repeat }) {
            // On a narrow screen the list covers the request, which then has no offset parent.
            if (repeat || !form.current?.offsetParent) return;
            if (kind === "approval") form.current.requestSubmit();
            else focus("text");
          },
          r() {
            if (kind !== "approval" || !form.current?.offsetParent) return;
            focus("comment");
            setRejecting(true);
          },
        }
      : {},
  );

  function onKeyDown(event: KeyboardEvent): void {
    const { key, target, shiftKey, ctrlKey, metaKey, repeat, nativeEvent } = event;
    if (key === "Escape" && target instanceof HTMLElement) target.blur();
    if (key !== "Enter" || shiftKey || nativeEvent.isComposing || target instanceof HTMLButtonElement) return;
    const rejects = rejecting && target instanceof HTMLTextAreaElement && target.name === "comment";
    const sends = rejects || ctrlKey || metaKey;
    // Enter in a one-line field would submit the form, and approve a correction that is only half made.
    if (sends || target instanceof HTMLInputElement) event.preventDefault();
    if (!sends || repeat) return;
    if (rejects) send({ decision: "reject" });
    else form.current?.requestSubmit();
  }

  return (
    <form
      ref={form}
      className="space-y-4"
      onKeyDown={onKeyDown}
      onSubmit={(event) => {
        event.preventDefault();
        if (submits) send(submits);
      }}
    >
      {children}
      {mayAnswer ? (
        <>
          {withComment && (
            <Field
              label="Comment"
              optional
              hint={
                rejecting ? "Enter rejects with this comment. Esc goes back." : "Kept on the timeline with your answer."
              }
            >
              <Textarea
                name="comment"
                rows={1}
                placeholder={rejecting ? "Why do you reject it?" : undefined}
                value={comment}
                onChange={({ target }) => setComment(target.value)}
                // A look at another window does not end it.
                onBlur={() => document.hasFocus() && setRejecting(false)}
              />
            </Field>
          )}
          <ErrorText error={answer.error} />
          <div
            className={clsx(
              "flex flex-wrap gap-2 max-sm:[&>button]:h-11 max-sm:[&>button]:grow",
              !seen && "[&_button]:opacity-100!",
            )}
          >
            {buttons({ send, busy })}
          </div>
        </>
      ) : (
        <p className="text-muted">Only an admin, or an operator to whom this is assigned, can answer it.</p>
      )}
    </form>
  );
}
