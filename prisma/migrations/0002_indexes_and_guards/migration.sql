-- What Prisma's schema cannot express.

-- Admission reads only the cases that wait for a run, and the runs that wait for a place.
CREATE INDEX "cases_waiting" ON "cases" ("queue_id", "priority" DESC, "id") WHERE "due_at" IS NOT NULL AND "status" = 'pending';
CREATE INDEX "cases_postponed" ON "cases" ("queue_id", "due_at") WHERE "due_at" IS NOT NULL AND "status" = 'postponed';
CREATE INDEX "runs_admitted" ON "runs" ("queue_id") WHERE "admitted";
CREATE INDEX "runs_waking" ON "runs" ("queue_id", "wake_at") WHERE "wake_at" IS NOT NULL;
CREATE INDEX "runs_held" ON "runs" ("queue_id", "waits_on") WHERE "waits_on" IS NOT NULL;
CREATE INDEX "runs_needing_attention" ON "runs" ("workspace_id", "id") WHERE "latest" AND "status" IN ('failed', 'needs_input');

CREATE UNIQUE INDEX "runs_one_live_per_case" ON "runs" ("case_id") WHERE "ended_at" IS NULL;
ALTER TABLE "runs" ADD CONSTRAINT "runs_ended_hold_nothing"
  CHECK ("ended_at" IS NULL OR (NOT "admitted" AND "worker_id" IS NULL AND "wake_at" IS NULL));

-- This index is what stops a second write: only one effect at a time can hold an identity.
CREATE UNIQUE INDEX "effects_identity" ON "effects" ("identity") WHERE "status" NOT IN ('refused', 'not_applied');
CREATE INDEX "effects_lookup" ON "effects" ("lookup_key") WHERE "lookup_key" IS NOT NULL;
CREATE INDEX "effects_unsettled" ON "effects" ("due_at") WHERE "status" IN ('sent', 'unknown');

CREATE UNIQUE INDEX "requests_one_open_per_effect_and_case" ON "requests" ("effect_id", "case_id") WHERE "status" = 'open' AND "effect_id" IS NOT NULL;
CREATE INDEX "requests_due" ON "requests" (LEAST("remind_at", "deadline")) WHERE "status" = 'open';
CREATE UNIQUE INDEX "notices_one_per_topic" ON "notices" ("workspace_id", "topic") WHERE "dismissed_at" IS NULL;

CREATE INDEX "deliveries_due" ON "deliveries" ("due_at") WHERE "due_at" IS NOT NULL;
CREATE INDEX "runs_unannounced" ON "runs" ("workspace_id", "ended_at") WHERE "status" = 'failed' AND NOT "announced";

CREATE FUNCTION "refuse_update"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'rows of % are never changed', TG_TABLE_NAME;
END $$;
CREATE TRIGGER "agent_versions_immutable" BEFORE UPDATE ON "agent_versions" FOR EACH ROW EXECUTE FUNCTION "refuse_update"();
CREATE INDEX "requests_inbox" ON "requests" ("workspace_id", "deadline", "id") WHERE "status" = 'open';
CREATE UNIQUE INDEX "routines_one_live_per_agent" ON "routines" ("agent_id") WHERE "status" = 'live';

-- However many cases fail, a routine has one repair under way.
CREATE UNIQUE INDEX "routine_work_one_open_repair" ON "routine_work" ("routine_id") WHERE "ended_at" IS NULL;
CREATE UNIQUE INDEX "routine_work_one_open_compilation" ON "routine_work" ("version_id") WHERE "ended_at" IS NULL AND "kind" = 'compile';
CREATE INDEX "runs_to_repair" ON "runs" ("routine_id", "ended_at") WHERE "latest" AND "failure_code" IN ('assertion_failed', 'routine_error');
CREATE INDEX "webhook_deliveries_due" ON "webhook_deliveries" ("webhook_id", "due_at") WHERE "due_at" IS NOT NULL;
CREATE INDEX "webhook_deliveries_failed" ON "webhook_deliveries" ("webhook_id", "id") WHERE "due_at" IS NULL AND "delivered_at" IS NULL;

-- A reply finds its case by the thread or the Message-ID that a mail connector gave as the result of a write.
CREATE FUNCTION "mail_mark"("result" text) RETURNS text LANGUAGE sql IMMUTABLE AS $$
  SELECT substring(left("result", 400) FROM '^[{](?:"id":"[^"]*",)?"(?:threadId|messageId)":"([^"]+)"')
$$;
CREATE INDEX "effects_mail_marks" ON "effects" ("mail_mark"("result")) WHERE "action" IN ('send', 'reply', 'draft');
CREATE INDEX "case_mails_unread" ON "case_mails" ("case_id") WHERE "unread";

CREATE INDEX "runs_unreviewed" ON "runs" ("ended_at") WHERE "ended_at" IS NOT NULL AND "severity" IS NULL;
CREATE INDEX "runs_by_severity" ON "runs" ("workspace_id", "severity", "id") WHERE "severity" <> 'none';
CREATE INDEX "judgements_due" ON "judgements" ("workspace_id", "due_at") WHERE "due_at" IS NOT NULL;
CREATE INDEX "tallies_due" ON "tallies" ("ended_at") WHERE "due";

-- An erased case keeps only the hash of its key. This index keeps that key taken, however a case is added.
CREATE FUNCTION "key_hash"("key" text) RETURNS bytea LANGUAGE sql IMMUTABLE AS $$
  SELECT sha256(decode(replace("key", chr(92), chr(92) || chr(92)), 'escape'))
$$;
CREATE UNIQUE INDEX "cases_key_hash" ON "cases" ("intake_queue_id", COALESCE("erased_key", "key_hash"("key")))
  WHERE "key" IS NOT NULL OR "erased_key" IS NOT NULL;

-- Retention reads only the ended cases that it has yet to deal with.
CREATE INDEX "cases_journals_kept" ON "cases" ("workspace_id", "updated_at")
  WHERE "status" IN ('completed', 'failed', 'stopped') AND "journals_swept_for" IS DISTINCT FROM "updated_at";
CREATE INDEX "cases_files_kept" ON "cases" ("workspace_id", "updated_at")
  WHERE "status" IN ('completed', 'failed', 'stopped') AND "files_swept_for" IS DISTINCT FROM "updated_at";
