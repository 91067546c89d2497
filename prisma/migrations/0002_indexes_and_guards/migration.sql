-- What Prisma's schema cannot express.

-- Admission reads only the cases that wait for a run, and the runs that wait for a place.
CREATE INDEX "cases_waiting" ON "cases" ("queue_id", "priority" DESC, "id") WHERE "due_at" IS NOT NULL AND "status" = 'pending';
CREATE INDEX "cases_postponed" ON "cases" ("queue_id", "due_at") WHERE "due_at" IS NOT NULL AND "status" = 'postponed';
CREATE INDEX "runs_admitted" ON "runs" ("queue_id") WHERE "admitted";
CREATE INDEX "runs_waking" ON "runs" ("queue_id", "wake_at") WHERE "wake_at" IS NOT NULL;
CREATE INDEX "runs_held" ON "runs" ("queue_id", "waits_on") WHERE "waits_on" IS NOT NULL;
CREATE INDEX "runs_needing_attention" ON "runs" ("workspace_id", "id", "status")
  WHERE "latest" AND "status" IN ('failed', 'needs_input') AND "dismissed_at" IS NULL;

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

-- Lists and counts of runs. The columns after "id" let a query pass over a run without fetching its row.
CREATE INDEX "runs_by_status" ON "runs" ("workspace_id", "status", "id", "latest", "dismissed_at", "ended_at") WHERE "status" <> 'completed';
CREATE INDEX "runs_by_failure_code" ON "runs" ("workspace_id", "failure_code", "id", "failure_subject") WHERE "failure_code" IS NOT NULL;
CREATE INDEX "runs_dismissed" ON "runs" ("workspace_id", "id", "latest") WHERE "dismissed_at" IS NOT NULL;
CREATE INDEX "cases_by_label" ON "cases" USING GIN ("labels") WHERE "labels" <> '{}';

-- Search. Every change of status writes a row's index entries again, and trigrams are many. So the few cases that are
-- at work are left out of that index, and are found through a cheap one of their own.
CREATE EXTENSION IF NOT EXISTS "pg_trgm";
CREATE FUNCTION "case_text"("title" text, "key" text) RETURNS text LANGUAGE sql IMMUTABLE AS $$
  SELECT "title" || chr(31) || coalesce("key", '')
$$;
CREATE FUNCTION "run_text"("summary" text, "waiting_for" text, "failure" text) RETURNS text LANGUAGE sql IMMUTABLE AS $$
  SELECT coalesce("summary", '') || chr(31) || coalesce("waiting_for", '') || chr(31) || coalesce("failure", '')
$$;
CREATE INDEX "cases_at_work" ON "cases" ("workspace_id") WHERE "status" IN ('pending', 'running') AND "due_at" IS NULL;
CREATE INDEX "cases_search" ON "cases" USING GIN ("case_text"("title", "key") gin_trgm_ops)
  WHERE "status" NOT IN ('pending', 'running') OR "due_at" IS NOT NULL;
CREATE INDEX "runs_search" ON "runs" USING GIN ("run_text"("summary", "waiting_for", "failure") gin_trgm_ops)
  WHERE coalesce("summary", "waiting_for", "failure") IS NOT NULL;

-- Counts of cases. A change only ever adds rows, in its own transaction, so the sums are exact and no writer waits for another.
CREATE FUNCTION "count_cases"() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  "sign" int := CASE TG_OP WHEN 'INSERT' THEN 1 ELSE -1 END;
BEGIN
  INSERT INTO "case_counts" ("queue_id", "status", "amount")
  SELECT "queue_id", "status", "sign" * count(*) FROM "changed" GROUP BY 1, 2;
  INSERT INTO "label_counts" ("workspace_id", "label", "amount")
  SELECT "workspace_id", "label", "sign" * count(*) FROM "changed", unnest("labels") "label" GROUP BY 1, 2;
  RETURN NULL;
END $$;
CREATE FUNCTION "count_moved_case"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO "case_counts" ("queue_id", "status", "amount") VALUES (OLD."queue_id", OLD."status", -1), (NEW."queue_id", NEW."status", 1);
  RETURN NULL;
END $$;
CREATE FUNCTION "count_relabelled_case"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO "label_counts" ("workspace_id", "label", "amount")
  SELECT OLD."workspace_id", unnest(OLD."labels"), -1 UNION ALL SELECT NEW."workspace_id", unnest(NEW."labels"), 1;
  RETURN NULL;
END $$;
CREATE TRIGGER "cases_added" AFTER INSERT ON "cases" REFERENCING NEW TABLE AS "changed" EXECUTE FUNCTION "count_cases"();
CREATE TRIGGER "cases_deleted" AFTER DELETE ON "cases" REFERENCING OLD TABLE AS "changed" EXECUTE FUNCTION "count_cases"();
CREATE TRIGGER "cases_moved" AFTER UPDATE OF "queue_id", "status" ON "cases" FOR EACH ROW
  WHEN (OLD."status" <> NEW."status" OR OLD."queue_id" <> NEW."queue_id") EXECUTE FUNCTION "count_moved_case"();
CREATE TRIGGER "cases_relabelled" AFTER UPDATE OF "labels" ON "cases" FOR EACH ROW
  WHEN (OLD."labels" IS DISTINCT FROM NEW."labels") EXECUTE FUNCTION "count_relabelled_case"();
-- They have no key, and without this no row could be deleted from them while the database is replicated logically.
ALTER TABLE "case_counts" REPLICA IDENTITY FULL;
ALTER TABLE "label_counts" REPLICA IDENTITY FULL;
