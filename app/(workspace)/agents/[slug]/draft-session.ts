import { client, errorCode, queryClient } from "~/app/ui/api";
import type { Agent, Draft } from "~/app/ui/views";

const SAVE_AFTER_MS = 600;

export interface DraftState {
  draft: Draft;
  /** The stored revision that the draft on this page is based on. */
  revision: number;
  status: "saved" | "saving" | "conflict" | "failed";
  /** Why it is not saved. */
  problem?: string;
}

/** One agent's draft as it is being edited. It outlives its page, so that leaving the page loses nothing. */
export class DraftSession {
  private state: DraftState;
  private readonly listeners = new Set<() => void>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private lastSave: Promise<void> = Promise.resolve();

  constructor(readonly agent: Agent) {
    this.state = { draft: agent.draft, revision: agent.draftRevision, status: "saved" };
    addEventListener("beforeunload", (event) => this.state.status !== "saved" && event.preventDefault());
  }

  readonly current = (): DraftState => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly edit = (changes: Partial<Draft>): void => {
    const draft = { ...this.state.draft, ...changes };
    this.set({ draft, status: this.state.status === "conflict" ? "conflict" : "saving" });
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), SAVE_AFTER_MS);
  };

  /** Saves take turns, since each must name the revision that the one before it made. */
  save(): Promise<void> {
    this.lastSave = this.lastSave.then(() => this.send());
    return this.lastSave;
  }

  /** Shows a colleague's newer draft, unless there is work here that it would replace. */
  follow(stored: Agent): void {
    if (this.state.status === "saved" && stored.draftRevision > this.state.revision) this.takeTheirs(stored);
  }

  takeTheirs({ draft, draftRevision }: Agent): void {
    this.set({ draft, revision: draftRevision, status: "saved" });
  }

  keepMine({ draftRevision }: Agent): void {
    this.set({ revision: draftRevision, status: "saving" });
    void this.save();
  }

  private async send(): Promise<void> {
    const { draft, revision, status } = this.state;
    if (status === "saved" || status === "conflict") return;
    try {
      const { draftRevision } = await client.agents.saveDraft.mutate({ slug: this.agent.slug, revision, draft });
      this.set({ revision: draftRevision, status: this.state.draft === draft ? "saved" : "saving" });
    } catch (error) {
      const problem = error instanceof Error ? error.message : String(error);
      this.set({ status: errorCode(error) === "CONFLICT" ? "conflict" : "failed", problem });
      void queryClient.invalidateQueries();
    }
  }

  private set(changes: Partial<DraftState>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener();
  }
}

const sessions = new Map<string, DraftSession>();

export function draftSessionOf(agent: Agent): DraftSession {
  const session = sessions.get(agent.id) ?? new DraftSession(agent);
  sessions.set(agent.id, session);
  return session;
}

/** For what works on the stored draft: it throws unless that has every edit made in this tab. */
export async function saveDraftOf(slug: string): Promise<void> {
  const session = [...sessions.values()].findLast(({ agent }) => agent.slug === slug);
  if (!session) return;
  // A failed save refreshes every query, so one that tried it again from here would never stop.
  if (session.current().status === "saving") await session.save();
  const { status, problem } = session.current();
  if (status === "conflict" || status === "failed") throw new Error(`The draft is not saved. ${problem}`);
}
