-- CreateEnum
CREATE TYPE "role" AS ENUM ('admin', 'builder', 'operator', 'viewer');

-- CreateEnum
CREATE TYPE "via" AS ENUM ('session', 'key', 'mcp', 'slack', 'command', 'run');

-- CreateEnum
CREATE TYPE "routine_status" AS ENUM ('proposed', 'live', 'retired', 'discarded');

-- CreateEnum
CREATE TYPE "routine_origin" AS ENUM ('written', 'compiled', 'repaired', 'template', 'confirmed', 'carried');

-- CreateEnum
CREATE TYPE "routine_work_kind" AS ENUM ('compile', 'repair');

-- CreateEnum
CREATE TYPE "routine_work_status" AS ENUM ('working', 'in_review', 'retrying', 'stalled', 'action_needed', 'done', 'closed');

-- CreateEnum
CREATE TYPE "library_kind" AS ENUM ('snippet', 'reference');

-- CreateEnum
CREATE TYPE "firing_outcome" AS ENUM ('added', 'skipped', 'refused', 'turned_away', 'failed');

-- CreateEnum
CREATE TYPE "error_code_status" AS ENUM ('suggested', 'approved', 'dismissed');

-- CreateEnum
CREATE TYPE "error_code_action" AS ENUM ('notify', 'retry_later', 'ask_for_input');

-- CreateEnum
CREATE TYPE "status" AS ENUM ('pending', 'running', 'needs_input', 'postponed', 'completed', 'failed', 'stopped');

-- CreateEnum
CREATE TYPE "run_origin" AS ENUM ('queue', 'continued', 'started_over');

-- CreateEnum
CREATE TYPE "performed_by" AS ENUM ('model', 'routine', 'both');

-- CreateEnum
CREATE TYPE "severity" AS ENUM ('none', 'low', 'medium', 'critical');

-- CreateEnum
CREATE TYPE "effect_status" AS ENUM ('sent', 'unknown', 'asked', 'applied', 'refused', 'not_applied', 'skipped');

-- CreateEnum
CREATE TYPE "request_kind" AS ENUM ('approval', 'question', 'unknown_outcome', 'corrected_input');

-- CreateEnum
CREATE TYPE "request_status" AS ENUM ('open', 'answered', 'expired', 'cancelled');

-- CreateEnum
CREATE TYPE "lesson_kind" AS ENUM ('wait', 'locator', 'description');

-- CreateEnum
CREATE TYPE "rehearsal_kind" AS ENUM ('dry_run', 'test');

-- CreateEnum
CREATE TYPE "medium" AS ENUM ('chat', 'mail');

-- CreateEnum
CREATE TYPE "occasion" AS ENUM ('opened', 'reminded', 'escalated', 'digest');

-- CreateEnum
CREATE TYPE "delivery_status" AS ENUM ('pending', 'sent', 'outdated', 'updated', 'skipped', 'failed');

-- CreateEnum
CREATE TYPE "hold_cause" AS ENUM ('outage', 'credentials', 'quota', 'missing');

-- CreateTable
CREATE TABLE "workspaces" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "model_key" TEXT,
    "monthly_budget_usd" DOUBLE PRECISION,
    "journal_retention_days" INTEGER,
    "file_retention_days" INTEGER,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "workspaces_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "memberships" (
    "workspace_id" UUID NOT NULL,
    "user_id" TEXT NOT NULL,
    "role" "role" NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "memberships_pkey" PRIMARY KEY ("workspace_id","user_id")
);

-- CreateTable
CREATE TABLE "api_keys" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "hint" TEXT NOT NULL,
    "role" "role" NOT NULL,
    "areas" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "assistant" BOOLEAN NOT NULL DEFAULT false,
    "may_answer" BOOLEAN NOT NULL DEFAULT false,
    "expires_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "last_used_at" TIMESTAMPTZ(3),
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "api_keys_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "invitations" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "role" "role" NOT NULL,
    "hash" TEXT NOT NULL,
    "invited_by" TEXT NOT NULL,
    "inviter_id" TEXT,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "invitations_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "password_resets" (
    "user_id" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "password_resets_pkey" PRIMARY KEY ("user_id")
);

-- CreateTable
CREATE TABLE "attempts" (
    "key" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "until" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "attempts_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "idempotent_calls" (
    "id" UUID NOT NULL,
    "slot" TEXT NOT NULL,
    "sealed" TEXT NOT NULL,
    "claimed_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "idempotent_calls_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "audit_entries" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "actor" TEXT NOT NULL,
    "user_id" TEXT,
    "via" "via" NOT NULL,
    "action" TEXT NOT NULL,
    "area" TEXT NOT NULL,
    "summary" TEXT NOT NULL,
    "target" TEXT,
    "link" TEXT,
    "case_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "count" INTEGER NOT NULL DEFAULT 1,
    "unfinished" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "audit_entries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "users" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "email_verified" BOOLEAN NOT NULL DEFAULT false,
    "image" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "users_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "sessions" (
    "id" TEXT NOT NULL,
    "user_id" TEXT NOT NULL,
    "token" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    "ip_address" TEXT,
    "user_agent" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "sessions_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "accounts" (
    "id" TEXT NOT NULL,
    "user_id" TEXT NOT NULL,
    "account_id" TEXT NOT NULL,
    "provider_id" TEXT NOT NULL,
    "access_token" TEXT,
    "refresh_token" TEXT,
    "id_token" TEXT,
    "access_token_expires_at" TIMESTAMPTZ(3),
    "refresh_token_expires_at" TIMESTAMPTZ(3),
    "scope" TEXT,
    "password" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "accounts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "verifications" (
    "id" TEXT NOT NULL,
    "identifier" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "verifications_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "rate_limits" (
    "id" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "last_request" BIGINT NOT NULL,

    CONSTRAINT "rate_limits_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "secret_check" (
    "id" INTEGER NOT NULL,
    "sealed" TEXT NOT NULL,

    CONSTRAINT "secret_check_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "connections" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "slug" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "config" JSONB NOT NULL,
    "secret" TEXT,
    "renewing_until" TIMESTAMPTZ(3),
    "notes" TEXT,
    "catalog" TEXT,
    "practice" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "connections_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "practice_services" (
    "workspace_id" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "state" TEXT NOT NULL DEFAULT '{}',
    "seeded" TEXT NOT NULL DEFAULT '{}',
    "faults" TEXT NOT NULL DEFAULT '[]',
    "outage" BOOLEAN NOT NULL DEFAULT false,
    "rate_limit" BOOLEAN NOT NULL DEFAULT false,
    "lost_reply" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "practice_services_pkey" PRIMARY KEY ("workspace_id","kind")
);

-- CreateTable
CREATE TABLE "authorisations" (
    "state_hash" TEXT NOT NULL,
    "connection_id" UUID NOT NULL,
    "user_id" TEXT,
    "redirect_uri" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "authorisations_pkey" PRIMARY KEY ("state_hash")
);

-- CreateTable
CREATE TABLE "agents" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "slug" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "draft" TEXT NOT NULL,
    "draft_revision" INTEGER NOT NULL DEFAULT 1,
    "require_tests" BOOLEAN NOT NULL DEFAULT false,
    "live_version_id" UUID,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "agents_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "agent_versions" (
    "id" UUID NOT NULL,
    "agent_id" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "definition" TEXT NOT NULL,
    "needs" TEXT[],
    "uses" UUID[],
    "pins" UUID[] DEFAULT ARRAY[]::UUID[],
    "note" TEXT,
    "published_by" TEXT NOT NULL,
    "published_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "agent_versions_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "routines" (
    "id" UUID NOT NULL,
    "agent_id" UUID NOT NULL,
    "version_id" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "status" "routine_status" NOT NULL,
    "origin" "routine_origin" NOT NULL,
    "note" TEXT,
    "report" TEXT,
    "created_by" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "published_by" TEXT,
    "published_at" TIMESTAMPTZ(3),

    CONSTRAINT "routines_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "routine_work" (
    "id" UUID NOT NULL,
    "version_id" UUID NOT NULL,
    "kind" "routine_work_kind" NOT NULL,
    "status" "routine_work_status" NOT NULL,
    "routine_id" UUID,
    "run_id" UUID,
    "proposal_id" UUID,
    "attempts" TEXT NOT NULL DEFAULT '[]',
    "setbacks" INTEGER NOT NULL DEFAULT 0,
    "usd" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "seconds" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "note" TEXT,
    "paused_queues" UUID[] DEFAULT ARRAY[]::UUID[],
    "revision" INTEGER NOT NULL DEFAULT 0,
    "worker_id" UUID,
    "started_by" TEXT NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL,
    "cleared" BOOLEAN NOT NULL DEFAULT false,
    "ended_at" TIMESTAMPTZ(3),

    CONSTRAINT "routine_work_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "library_revisions" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "slug" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "current" BOOLEAN NOT NULL,
    "kind" "library_kind" NOT NULL,
    "name" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "file_name" TEXT,
    "media_type" TEXT,
    "size" INTEGER,
    "bytes" BYTEA,
    "saved_by" TEXT NOT NULL,
    "saved_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "library_revisions_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "memory_entries" (
    "id" UUID NOT NULL,
    "agent_id" UUID NOT NULL,
    "text" TEXT NOT NULL,
    "saved_by" TEXT,
    "case_id" UUID,
    "saved_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "memory_entries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "queues" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "agent_id" UUID NOT NULL,
    "slug" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "concurrency" INTEGER NOT NULL,
    "schema" TEXT,
    "paused" BOOLEAN NOT NULL DEFAULT false,
    "restored" BOOLEAN NOT NULL DEFAULT false,
    "template" TEXT,
    "ramp_from" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "queues_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "triggers" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "queue_id" UUID NOT NULL,
    "connection_id" UUID,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "config" TEXT NOT NULL,
    "secret" TEXT,
    "address_hash" TEXT,
    "cursor" TEXT,
    "enabled" BOOLEAN NOT NULL,
    "since" TIMESTAMPTZ(3) NOT NULL,
    "due_at" TIMESTAMPTZ(3),
    "revision" INTEGER NOT NULL DEFAULT 0,
    "last_case_id" UUID,
    "checked_at" TIMESTAMPTZ(3),
    "failures" INTEGER NOT NULL DEFAULT 0,
    "problem" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "triggers_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "firings" (
    "id" UUID NOT NULL,
    "trigger_id" UUID NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "outcome" "firing_outcome" NOT NULL,
    "summary" TEXT NOT NULL,
    "case_id" UUID,
    "count" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "firings_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "refused_arrivals" (
    "id" UUID NOT NULL,
    "trigger_id" UUID NOT NULL,
    "key" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "data" TEXT NOT NULL,
    "files" TEXT NOT NULL,
    "marks" TEXT[],
    "reason" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "refused_arrivals_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "error_codes" (
    "workspace_id" UUID NOT NULL,
    "code" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "status" "error_code_status" NOT NULL,
    "action" "error_code_action" NOT NULL DEFAULT 'notify',
    "seconds" INTEGER NOT NULL DEFAULT 86400,
    "retries" INTEGER NOT NULL DEFAULT 3,
    "fingerprint" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "error_codes_pkey" PRIMARY KEY ("workspace_id","code")
);

-- CreateTable
CREATE TABLE "cases" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "queue_id" UUID NOT NULL,
    "intake_queue_id" UUID NOT NULL,
    "key" TEXT,
    "title" TEXT NOT NULL,
    "data" TEXT NOT NULL,
    "labels" TEXT[],
    "priority" INTEGER NOT NULL DEFAULT 0,
    "status" "status" NOT NULL,
    "due_at" TIMESTAMPTZ(3),
    "postponed_for" TEXT,
    "run_count" INTEGER NOT NULL DEFAULT 0,
    "edits" INTEGER NOT NULL DEFAULT 0,
    "postponements" INTEGER NOT NULL DEFAULT 0,
    "handovers" INTEGER NOT NULL DEFAULT 0,
    "code_retries" INTEGER NOT NULL DEFAULT 0,
    "starts_over" BOOLEAN NOT NULL DEFAULT false,
    "practice_only" BOOLEAN NOT NULL DEFAULT false,
    "generation" INTEGER NOT NULL DEFAULT 0,
    "created_by" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,
    "journals_swept_for" TIMESTAMPTZ(3),
    "files_swept_for" TIMESTAMPTZ(3),
    "files_removed_at" TIMESTAMPTZ(3),
    "erased_at" TIMESTAMPTZ(3),
    "erased_key" BYTEA,

    CONSTRAINT "cases_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "case_counts" (
    "queue_id" UUID NOT NULL,
    "status" "status" NOT NULL,
    "amount" INTEGER NOT NULL
);

-- CreateTable
CREATE TABLE "label_counts" (
    "workspace_id" UUID NOT NULL,
    "label" TEXT NOT NULL,
    "amount" INTEGER NOT NULL
);

-- CreateTable
CREATE TABLE "case_events" (
    "id" UUID NOT NULL,
    "case_id" UUID NOT NULL,
    "run_id" UUID,
    "kind" TEXT NOT NULL,
    "by" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "case_events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "case_mails" (
    "id" UUID NOT NULL,
    "case_id" UUID NOT NULL,
    "key" TEXT NOT NULL,
    "marks" TEXT[],
    "content" TEXT,
    "automatic" BOOLEAN NOT NULL DEFAULT false,
    "unread" BOOLEAN NOT NULL DEFAULT false,
    "nudged" BOOLEAN NOT NULL DEFAULT false,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "case_mails_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "runs" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "case_id" UUID NOT NULL,
    "queue_id" UUID NOT NULL,
    "version_id" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "latest" BOOLEAN NOT NULL DEFAULT true,
    "origin" "run_origin" NOT NULL,
    "retried_by" TEXT,
    "performer" "performed_by",
    "routine_id" UUID,
    "lineage" UUID[],
    "case_edits" INTEGER NOT NULL,
    "status" "status" NOT NULL,
    "epoch" INTEGER NOT NULL DEFAULT 0,
    "claims" INTEGER NOT NULL DEFAULT 0,
    "worker_id" UUID,
    "admitted" BOOLEAN NOT NULL,
    "wake_at" TIMESTAMPTZ(3),
    "waiting_for" TEXT,
    "waits_on" TEXT,
    "setbacks" INTEGER NOT NULL DEFAULT 0,
    "interruptions" INTEGER NOT NULL DEFAULT 0,
    "journal_length" INTEGER NOT NULL DEFAULT 0,
    "journal_removed_at" TIMESTAMPTZ(3),
    "failure" TEXT,
    "failure_code" TEXT,
    "failure_subject" TEXT,
    "announced" BOOLEAN NOT NULL DEFAULT false,
    "dismissed_at" TIMESTAMPTZ(3),
    "dismissed_by" TEXT,
    "dismissal_note" TEXT,
    "summary" TEXT,
    "steps" INTEGER NOT NULL DEFAULT 0,
    "input_tokens" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "output_tokens" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "usd" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "worked_ms" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "ended_at" TIMESTAMPTZ(3),
    "severity" "severity",

    CONSTRAINT "runs_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "findings" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "run_id" UUID NOT NULL,
    "agent_id" UUID NOT NULL,
    "version_id" UUID NOT NULL,
    "check" TEXT NOT NULL,
    "cause" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "severity" "severity" NOT NULL,
    "step" TEXT,
    "model_judged" BOOLEAN NOT NULL,
    "wrong_at" TIMESTAMPTZ(3),
    "wrong_by" TEXT,
    "wrong_reason" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "findings_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "judgements" (
    "run_id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "due_at" TIMESTAMPTZ(3),
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "problem" TEXT,
    "usd" DOUBLE PRECISION NOT NULL DEFAULT 0,

    CONSTRAINT "judgements_pkey" PRIMARY KEY ("run_id")
);

-- CreateTable
CREATE TABLE "journal" (
    "run_id" UUID NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "seq" INTEGER NOT NULL,
    "body" TEXT NOT NULL,

    CONSTRAINT "journal_pkey" PRIMARY KEY ("run_id","seq")
);

-- CreateTable
CREATE TABLE "tallies" (
    "run_id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "ended_at" TIMESTAMPTZ(3) NOT NULL,
    "facts" TEXT NOT NULL,
    "due" BOOLEAN NOT NULL DEFAULT true,
    "counted_as" "status",
    "marks" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "tallies_pkey" PRIMARY KEY ("run_id")
);

-- CreateTable
CREATE TABLE "rollups" (
    "owner_id" UUID NOT NULL,
    "minutes" INTEGER NOT NULL,
    "starts_at" TIMESTAMPTZ(3) NOT NULL,
    "figures" TEXT NOT NULL,

    CONSTRAINT "rollups_pkey" PRIMARY KEY ("owner_id","minutes","starts_at")
);

-- CreateTable
CREATE TABLE "setups" (
    "workspace_id" UUID NOT NULL,
    "hash" TEXT NOT NULL,
    "body" TEXT NOT NULL,

    CONSTRAINT "setups_pkey" PRIMARY KEY ("workspace_id","hash")
);

-- CreateTable
CREATE TABLE "files" (
    "id" UUID NOT NULL,
    "case_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "media_type" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "added_by" TEXT,
    "bytes" BYTEA NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "files_pkey" PRIMARY KEY ("case_id","id")
);

-- CreateTable
CREATE TABLE "effects" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "connection_id" UUID NOT NULL,
    "case_id" UUID NOT NULL,
    "run_id" UUID NOT NULL,
    "worker_id" UUID,
    "action" TEXT NOT NULL,
    "target" TEXT NOT NULL,
    "reference" TEXT,
    "identity" TEXT,
    "lookup_key" TEXT,
    "input" TEXT NOT NULL,
    "erased_input" TEXT,
    "sentence" TEXT NOT NULL,
    "status" "effect_status" NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "sends" INTEGER NOT NULL DEFAULT 1,
    "memo" TEXT,
    "result" TEXT,
    "note" TEXT,
    "first_sent_at" TIMESTAMPTZ(3) NOT NULL,
    "due_at" TIMESTAMPTZ(3),
    "settles_at" TIMESTAMPTZ(3),
    "resend_until" TIMESTAMPTZ(3),
    "looks" INTEGER NOT NULL DEFAULT 0,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "effects_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "requests" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "case_id" UUID NOT NULL,
    "run_id" UUID NOT NULL,
    "effect_id" UUID,
    "kind" "request_kind" NOT NULL,
    "status" "request_status" NOT NULL,
    "title" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "tool" TEXT,
    "input" TEXT,
    "context" TEXT NOT NULL,
    "assignees" TEXT[],
    "remind_at" TIMESTAMPTZ(3),
    "reminders" INTEGER NOT NULL DEFAULT 0,
    "deadline" TIMESTAMPTZ(3),
    "on_deadline" TEXT,
    "escalated_at" TIMESTAMPTZ(3),
    "decision" TEXT,
    "comment" TEXT,
    "text" TEXT,
    "corrected_input" TEXT,
    "closed_by" TEXT,
    "closed_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "requests_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "checkpoints" (
    "id" UUID NOT NULL,
    "owner_id" UUID NOT NULL,
    "sealed" TEXT NOT NULL,
    "saved_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "checkpoints_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "evidence" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "run_id" UUID NOT NULL,
    "trouble" TEXT NOT NULL,
    "screenshot" BYTEA,
    "dom" BYTEA,
    "console" BYTEA,
    "har" BYTEA,
    "trace" BYTEA,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "evidence_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "lessons" (
    "id" UUID NOT NULL,
    "agent_id" UUID NOT NULL,
    "connection_id" UUID NOT NULL,
    "step" TEXT NOT NULL,
    "page" TEXT NOT NULL,
    "kind" "lesson_kind" NOT NULL,
    "number" INTEGER NOT NULL,
    "value" TEXT NOT NULL,
    "run_id" UUID NOT NULL,
    "created_by" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "reverted_by" TEXT,
    "reverted_at" TIMESTAMPTZ(3),

    CONSTRAINT "lessons_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "rehearsals" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "agent_id" UUID NOT NULL,
    "kind" "rehearsal_kind" NOT NULL,
    "definition" TEXT NOT NULL,
    "pins" UUID[],
    "routine_id" UUID,
    "version_id" UUID,
    "case_id" UUID,
    "brief" TEXT NOT NULL,
    "script" TEXT,
    "status" "status" NOT NULL,
    "worker_id" UUID,
    "interruptions" INTEGER NOT NULL DEFAULT 0,
    "due_at" TIMESTAMPTZ(3),
    "ask" TEXT,
    "ahead_ms" DOUBLE PRECISION NOT NULL,
    "journal_length" INTEGER NOT NULL DEFAULT 0,
    "worked_ms" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "usd" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "failure" TEXT,
    "summary" TEXT,
    "created_by" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "ended_at" TIMESTAMPTZ(3),

    CONSTRAINT "rehearsals_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "rehearsal_journal" (
    "rehearsal_id" UUID NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "seq" INTEGER NOT NULL,
    "body" TEXT NOT NULL,

    CONSTRAINT "rehearsal_journal_pkey" PRIMARY KEY ("rehearsal_id","seq")
);

-- CreateTable
CREATE TABLE "rehearsal_files" (
    "id" UUID NOT NULL,
    "rehearsal_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "media_type" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "added_by" TEXT,
    "bytes" BYTEA NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "rehearsal_files_pkey" PRIMARY KEY ("rehearsal_id","id")
);

-- CreateTable
CREATE TABLE "agent_tests" (
    "id" UUID NOT NULL,
    "agent_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "run_id" UUID,
    "case_id" UUID,
    "case_title" TEXT NOT NULL,
    "brief" TEXT NOT NULL,
    "recording" TEXT NOT NULL,
    "expectations" TEXT NOT NULL,
    "faults" TEXT NOT NULL,
    "usage" TEXT NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "created_by" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "agent_tests_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "test_files" (
    "id" UUID NOT NULL,
    "test_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "media_type" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "added_by" TEXT,
    "bytes" BYTEA NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "test_files_pkey" PRIMARY KEY ("test_id","id")
);

-- CreateTable
CREATE TABLE "test_batches" (
    "id" UUID NOT NULL,
    "agent_id" UUID NOT NULL,
    "times" INTEGER NOT NULL,
    "draft_revision" INTEGER,
    "live_version" INTEGER,
    "estimated_usd" DOUBLE PRECISION NOT NULL,
    "started_by" TEXT NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "test_batches_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "test_tries" (
    "rehearsal_id" UUID NOT NULL,
    "batch_id" UUID NOT NULL,
    "test_id" UUID NOT NULL,
    "test_revision" INTEGER NOT NULL,
    "live" BOOLEAN NOT NULL,
    "subject" TEXT NOT NULL,
    "result" TEXT,

    CONSTRAINT "test_tries_pkey" PRIMARY KEY ("rehearsal_id")
);

-- CreateTable
CREATE TABLE "channels" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "connection_id" UUID NOT NULL,
    "medium" "medium" NOT NULL,
    "destinations" TEXT[],
    "requests" BOOLEAN NOT NULL,
    "failures_since" TIMESTAMPTZ(3),
    "agent_ids" UUID[],
    "announced_holds" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "digest_at" TIMESTAMPTZ(3),
    "sent_at" TIMESTAMPTZ(3),
    "problem" TEXT,
    "problem_at" TIMESTAMPTZ(3),

    CONSTRAINT "channels_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "deliveries" (
    "id" UUID NOT NULL,
    "channel_id" UUID NOT NULL,
    "request_id" UUID,
    "occasion" "occasion" NOT NULL,
    "recipients" TEXT[],
    "digest" TEXT,
    "status" "delivery_status" NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "due_at" TIMESTAMPTZ(3),
    "receipt" TEXT,

    CONSTRAINT "deliveries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "webhooks" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "url" TEXT NOT NULL,
    "events" TEXT[],
    "enabled" BOOLEAN NOT NULL DEFAULT true,
    "secret" TEXT NOT NULL,
    "old_secret" TEXT,
    "old_secret_until" TIMESTAMPTZ(3),
    "quiet_until" TIMESTAMPTZ(3),
    "failing_since" TIMESTAMPTZ(3),
    "problem" TEXT,
    "reported" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "webhooks_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "webhook_deliveries" (
    "webhook_id" UUID NOT NULL,
    "id" UUID NOT NULL,
    "type" TEXT NOT NULL,
    "case_id" UUID,
    "run_id" UUID,
    "facts" TEXT NOT NULL,
    "body" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "tries" INTEGER NOT NULL DEFAULT 0,
    "due_at" TIMESTAMPTZ(3),
    "delivered_at" TIMESTAMPTZ(3),

    CONSTRAINT "webhook_deliveries_pkey" PRIMARY KEY ("webhook_id","id")
);

-- CreateTable
CREATE TABLE "webhook_attempts" (
    "id" UUID NOT NULL,
    "webhook_id" UUID NOT NULL,
    "delivery_id" UUID NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "url" TEXT NOT NULL,
    "headers" TEXT NOT NULL,
    "status" INTEGER,
    "answer" TEXT,
    "problem" TEXT,
    "ms" INTEGER NOT NULL,

    CONSTRAINT "webhook_attempts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "holds" (
    "workspace_id" UUID NOT NULL,
    "subject" TEXT NOT NULL,
    "cause" "hold_cause" NOT NULL,
    "message" TEXT NOT NULL,
    "failures" INTEGER NOT NULL,
    "opened_at" TIMESTAMPTZ(3),
    "probe_at" TIMESTAMPTZ(3),
    "probe_run_id" UUID,

    CONSTRAINT "holds_pkey" PRIMARY KEY ("workspace_id","subject")
);

-- CreateTable
CREATE TABLE "spend" (
    "workspace_id" UUID NOT NULL,
    "month" TEXT NOT NULL,
    "shard" INTEGER NOT NULL,
    "usd" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "spend_pkey" PRIMARY KEY ("workspace_id","month","shard")
);

-- CreateTable
CREATE TABLE "notices" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "topic" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "link" TEXT NOT NULL,
    "recipients" TEXT[],
    "count" INTEGER NOT NULL DEFAULT 1,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "dismissed_at" TIMESTAMPTZ(3),

    CONSTRAINT "notices_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "workers" (
    "id" UUID NOT NULL,
    "pool_ids" TEXT[],
    "heartbeat_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "workers_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "memberships_user_id_idx" ON "memberships"("user_id");

-- CreateIndex
CREATE UNIQUE INDEX "api_keys_hash_key" ON "api_keys"("hash");

-- CreateIndex
CREATE INDEX "api_keys_workspace_id_idx" ON "api_keys"("workspace_id");

-- CreateIndex
CREATE UNIQUE INDEX "invitations_hash_key" ON "invitations"("hash");

-- CreateIndex
CREATE UNIQUE INDEX "invitations_workspace_id_email_key" ON "invitations"("workspace_id", "email");

-- CreateIndex
CREATE UNIQUE INDEX "password_resets_hash_key" ON "password_resets"("hash");

-- CreateIndex
CREATE UNIQUE INDEX "idempotent_calls_slot_key" ON "idempotent_calls"("slot");

-- CreateIndex
CREATE INDEX "idempotent_calls_claimed_at_idx" ON "idempotent_calls"("claimed_at");

-- CreateIndex
CREATE INDEX "audit_entries_workspace_id_id_idx" ON "audit_entries"("workspace_id", "id");

-- CreateIndex
CREATE INDEX "audit_entries_workspace_id_action_at_idx" ON "audit_entries"("workspace_id", "action", "at");

-- CreateIndex
CREATE UNIQUE INDEX "users_email_key" ON "users"("email");

-- CreateIndex
CREATE UNIQUE INDEX "sessions_token_key" ON "sessions"("token");

-- CreateIndex
CREATE INDEX "sessions_user_id_idx" ON "sessions"("user_id");

-- CreateIndex
CREATE INDEX "accounts_user_id_idx" ON "accounts"("user_id");

-- CreateIndex
CREATE INDEX "verifications_identifier_idx" ON "verifications"("identifier");

-- CreateIndex
CREATE UNIQUE INDEX "rate_limits_key_key" ON "rate_limits"("key");

-- CreateIndex
CREATE UNIQUE INDEX "connections_workspace_id_slug_key" ON "connections"("workspace_id", "slug");

-- CreateIndex
CREATE UNIQUE INDEX "agents_live_version_id_key" ON "agents"("live_version_id");

-- CreateIndex
CREATE UNIQUE INDEX "agents_workspace_id_slug_key" ON "agents"("workspace_id", "slug");

-- CreateIndex
CREATE UNIQUE INDEX "agent_versions_agent_id_number_key" ON "agent_versions"("agent_id", "number");

-- CreateIndex
CREATE UNIQUE INDEX "routines_agent_id_number_key" ON "routines"("agent_id", "number");

-- CreateIndex
CREATE INDEX "routine_work_version_id_id_idx" ON "routine_work"("version_id", "id");

-- CreateIndex
CREATE INDEX "routine_work_routine_id_idx" ON "routine_work"("routine_id");

-- CreateIndex
CREATE UNIQUE INDEX "library_revisions_workspace_id_slug_revision_key" ON "library_revisions"("workspace_id", "slug", "revision");

-- CreateIndex
CREATE INDEX "memory_entries_agent_id_id_idx" ON "memory_entries"("agent_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "queues_workspace_id_slug_key" ON "queues"("workspace_id", "slug");

-- CreateIndex
CREATE UNIQUE INDEX "triggers_address_hash_key" ON "triggers"("address_hash");

-- CreateIndex
CREATE INDEX "triggers_workspace_id_idx" ON "triggers"("workspace_id");

-- CreateIndex
CREATE INDEX "triggers_due_at_idx" ON "triggers"("due_at");

-- CreateIndex
CREATE INDEX "firings_trigger_id_id_idx" ON "firings"("trigger_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "refused_arrivals_trigger_id_key_key" ON "refused_arrivals"("trigger_id", "key");

-- CreateIndex
CREATE INDEX "cases_queue_id_status_id_idx" ON "cases"("queue_id", "status", "id");

-- CreateIndex
CREATE INDEX "cases_workspace_id_id_idx" ON "cases"("workspace_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "cases_intake_queue_id_key_key" ON "cases"("intake_queue_id", "key");

-- CreateIndex
CREATE INDEX "label_counts_workspace_id_label_idx" ON "label_counts"("workspace_id", "label");

-- CreateIndex
CREATE INDEX "case_events_case_id_id_idx" ON "case_events"("case_id", "id");

-- CreateIndex
CREATE INDEX "case_mails_key_idx" ON "case_mails"("key");

-- CreateIndex
CREATE INDEX "case_mails_marks_idx" ON "case_mails" USING GIN ("marks");

-- CreateIndex
CREATE UNIQUE INDEX "case_mails_case_id_key_key" ON "case_mails"("case_id", "key");

-- CreateIndex
CREATE INDEX "runs_workspace_id_id_idx" ON "runs"("workspace_id", "id");

-- CreateIndex
CREATE INDEX "runs_workspace_id_created_at_idx" ON "runs"("workspace_id", "created_at");

-- CreateIndex
CREATE INDEX "runs_queue_id_version_id_id_idx" ON "runs"("queue_id", "version_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "runs_case_id_number_key" ON "runs"("case_id", "number");

-- CreateIndex
CREATE INDEX "findings_run_id_idx" ON "findings"("run_id");

-- CreateIndex
CREATE INDEX "findings_workspace_id_created_at_idx" ON "findings"("workspace_id", "created_at");

-- CreateIndex
CREATE INDEX "findings_agent_id_cause_created_at_idx" ON "findings"("agent_id", "cause", "created_at");

-- CreateIndex
CREATE INDEX "tallies_workspace_id_ended_at_run_id_idx" ON "tallies"("workspace_id", "ended_at", "run_id");

-- CreateIndex
CREATE INDEX "tallies_marks_idx" ON "tallies" USING GIN ("marks");

-- CreateIndex
CREATE INDEX "effects_case_id_idx" ON "effects"("case_id");

-- CreateIndex
CREATE INDEX "requests_workspace_id_status_id_idx" ON "requests"("workspace_id", "status", "id");

-- CreateIndex
CREATE INDEX "requests_case_id_idx" ON "requests"("case_id");

-- CreateIndex
CREATE INDEX "checkpoints_owner_id_idx" ON "checkpoints"("owner_id");

-- CreateIndex
CREATE INDEX "checkpoints_saved_at_idx" ON "checkpoints"("saved_at");

-- CreateIndex
CREATE INDEX "evidence_run_id_idx" ON "evidence"("run_id");

-- CreateIndex
CREATE INDEX "evidence_created_at_idx" ON "evidence"("created_at");

-- CreateIndex
CREATE UNIQUE INDEX "lessons_agent_id_connection_id_step_page_kind_number_key" ON "lessons"("agent_id", "connection_id", "step", "page", "kind", "number");

-- CreateIndex
CREATE INDEX "rehearsals_agent_id_kind_id_idx" ON "rehearsals"("agent_id", "kind", "id");

-- CreateIndex
CREATE INDEX "rehearsals_case_id_idx" ON "rehearsals"("case_id");

-- CreateIndex
CREATE INDEX "rehearsals_due_at_idx" ON "rehearsals"("due_at");

-- CreateIndex
CREATE INDEX "agent_tests_agent_id_id_idx" ON "agent_tests"("agent_id", "id");

-- CreateIndex
CREATE INDEX "agent_tests_case_id_idx" ON "agent_tests"("case_id");

-- CreateIndex
CREATE INDEX "test_batches_agent_id_id_idx" ON "test_batches"("agent_id", "id");

-- CreateIndex
CREATE INDEX "test_tries_batch_id_idx" ON "test_tries"("batch_id");

-- CreateIndex
CREATE INDEX "test_tries_test_id_subject_idx" ON "test_tries"("test_id", "subject");

-- CreateIndex
CREATE INDEX "channels_workspace_id_idx" ON "channels"("workspace_id");

-- CreateIndex
CREATE INDEX "deliveries_channel_id_idx" ON "deliveries"("channel_id");

-- CreateIndex
CREATE INDEX "deliveries_request_id_idx" ON "deliveries"("request_id");

-- CreateIndex
CREATE INDEX "webhooks_workspace_id_idx" ON "webhooks"("workspace_id");

-- CreateIndex
CREATE INDEX "webhook_deliveries_at_idx" ON "webhook_deliveries"("at");

-- CreateIndex
CREATE INDEX "webhook_attempts_webhook_id_delivery_id_idx" ON "webhook_attempts"("webhook_id", "delivery_id");

-- CreateIndex
CREATE INDEX "notices_workspace_id_id_idx" ON "notices"("workspace_id", "id");

-- AddForeignKey
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "invitations" ADD CONSTRAINT "invitations_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "password_resets" ADD CONSTRAINT "password_resets_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "accounts" ADD CONSTRAINT "accounts_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "connections" ADD CONSTRAINT "connections_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "practice_services" ADD CONSTRAINT "practice_services_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "authorisations" ADD CONSTRAINT "authorisations_connection_id_fkey" FOREIGN KEY ("connection_id") REFERENCES "connections"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "agents" ADD CONSTRAINT "agents_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "agents" ADD CONSTRAINT "agents_live_version_id_fkey" FOREIGN KEY ("live_version_id") REFERENCES "agent_versions"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "agent_versions" ADD CONSTRAINT "agent_versions_agent_id_fkey" FOREIGN KEY ("agent_id") REFERENCES "agents"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "routines" ADD CONSTRAINT "routines_agent_id_fkey" FOREIGN KEY ("agent_id") REFERENCES "agents"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "routines" ADD CONSTRAINT "routines_version_id_fkey" FOREIGN KEY ("version_id") REFERENCES "agent_versions"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "routine_work" ADD CONSTRAINT "routine_work_version_id_fkey" FOREIGN KEY ("version_id") REFERENCES "agent_versions"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "routine_work" ADD CONSTRAINT "routine_work_routine_id_fkey" FOREIGN KEY ("routine_id") REFERENCES "routines"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "routine_work" ADD CONSTRAINT "routine_work_proposal_id_fkey" FOREIGN KEY ("proposal_id") REFERENCES "routines"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "library_revisions" ADD CONSTRAINT "library_revisions_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "memory_entries" ADD CONSTRAINT "memory_entries_agent_id_fkey" FOREIGN KEY ("agent_id") REFERENCES "agents"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "memory_entries" ADD CONSTRAINT "memory_entries_case_id_fkey" FOREIGN KEY ("case_id") REFERENCES "cases"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "queues" ADD CONSTRAINT "queues_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "queues" ADD CONSTRAINT "queues_agent_id_fkey" FOREIGN KEY ("agent_id") REFERENCES "agents"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "triggers" ADD CONSTRAINT "triggers_queue_id_fkey" FOREIGN KEY ("queue_id") REFERENCES "queues"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "triggers" ADD CONSTRAINT "triggers_connection_id_fkey" FOREIGN KEY ("connection_id") REFERENCES "connections"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "firings" ADD CONSTRAINT "firings_trigger_id_fkey" FOREIGN KEY ("trigger_id") REFERENCES "triggers"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "refused_arrivals" ADD CONSTRAINT "refused_arrivals_trigger_id_fkey" FOREIGN KEY ("trigger_id") REFERENCES "triggers"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "error_codes" ADD CONSTRAINT "error_codes_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "cases" ADD CONSTRAINT "cases_queue_id_fkey" FOREIGN KEY ("queue_id") REFERENCES "queues"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "case_events" ADD CONSTRAINT "case_events_case_id_fkey" FOREIGN KEY ("case_id") REFERENCES "cases"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "case_mails" ADD CONSTRAINT "case_mails_case_id_fkey" FOREIGN KEY ("case_id") REFERENCES "cases"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "runs" ADD CONSTRAINT "runs_case_id_fkey" FOREIGN KEY ("case_id") REFERENCES "cases"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "runs" ADD CONSTRAINT "runs_queue_id_fkey" FOREIGN KEY ("queue_id") REFERENCES "queues"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "runs" ADD CONSTRAINT "runs_version_id_fkey" FOREIGN KEY ("version_id") REFERENCES "agent_versions"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "runs" ADD CONSTRAINT "runs_routine_id_fkey" FOREIGN KEY ("routine_id") REFERENCES "routines"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "findings" ADD CONSTRAINT "findings_run_id_fkey" FOREIGN KEY ("run_id") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "judgements" ADD CONSTRAINT "judgements_run_id_fkey" FOREIGN KEY ("run_id") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "journal" ADD CONSTRAINT "journal_run_id_fkey" FOREIGN KEY ("run_id") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "tallies" ADD CONSTRAINT "tallies_run_id_fkey" FOREIGN KEY ("run_id") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "files" ADD CONSTRAINT "files_case_id_fkey" FOREIGN KEY ("case_id") REFERENCES "cases"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "effects" ADD CONSTRAINT "effects_connection_id_fkey" FOREIGN KEY ("connection_id") REFERENCES "connections"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "effects" ADD CONSTRAINT "effects_case_id_fkey" FOREIGN KEY ("case_id") REFERENCES "cases"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "requests" ADD CONSTRAINT "requests_case_id_fkey" FOREIGN KEY ("case_id") REFERENCES "cases"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "requests" ADD CONSTRAINT "requests_run_id_fkey" FOREIGN KEY ("run_id") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "requests" ADD CONSTRAINT "requests_effect_id_fkey" FOREIGN KEY ("effect_id") REFERENCES "effects"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "evidence" ADD CONSTRAINT "evidence_run_id_fkey" FOREIGN KEY ("run_id") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lessons" ADD CONSTRAINT "lessons_agent_id_fkey" FOREIGN KEY ("agent_id") REFERENCES "agents"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lessons" ADD CONSTRAINT "lessons_connection_id_fkey" FOREIGN KEY ("connection_id") REFERENCES "connections"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "rehearsals" ADD CONSTRAINT "rehearsals_agent_id_fkey" FOREIGN KEY ("agent_id") REFERENCES "agents"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "rehearsals" ADD CONSTRAINT "rehearsals_case_id_fkey" FOREIGN KEY ("case_id") REFERENCES "cases"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "rehearsal_journal" ADD CONSTRAINT "rehearsal_journal_rehearsal_id_fkey" FOREIGN KEY ("rehearsal_id") REFERENCES "rehearsals"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "rehearsal_files" ADD CONSTRAINT "rehearsal_files_rehearsal_id_fkey" FOREIGN KEY ("rehearsal_id") REFERENCES "rehearsals"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "agent_tests" ADD CONSTRAINT "agent_tests_agent_id_fkey" FOREIGN KEY ("agent_id") REFERENCES "agents"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "agent_tests" ADD CONSTRAINT "agent_tests_case_id_fkey" FOREIGN KEY ("case_id") REFERENCES "cases"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "test_files" ADD CONSTRAINT "test_files_test_id_fkey" FOREIGN KEY ("test_id") REFERENCES "agent_tests"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "test_batches" ADD CONSTRAINT "test_batches_agent_id_fkey" FOREIGN KEY ("agent_id") REFERENCES "agents"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "test_tries" ADD CONSTRAINT "test_tries_rehearsal_id_fkey" FOREIGN KEY ("rehearsal_id") REFERENCES "rehearsals"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "test_tries" ADD CONSTRAINT "test_tries_batch_id_fkey" FOREIGN KEY ("batch_id") REFERENCES "test_batches"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "test_tries" ADD CONSTRAINT "test_tries_test_id_fkey" FOREIGN KEY ("test_id") REFERENCES "agent_tests"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "channels" ADD CONSTRAINT "channels_connection_id_fkey" FOREIGN KEY ("connection_id") REFERENCES "connections"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_channel_id_fkey" FOREIGN KEY ("channel_id") REFERENCES "channels"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_request_id_fkey" FOREIGN KEY ("request_id") REFERENCES "requests"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhooks" ADD CONSTRAINT "webhooks_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "webhook_deliveries_webhook_id_fkey" FOREIGN KEY ("webhook_id") REFERENCES "webhooks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_attempts" ADD CONSTRAINT "webhook_attempts_webhook_id_delivery_id_fkey" FOREIGN KEY ("webhook_id", "delivery_id") REFERENCES "webhook_deliveries"("webhook_id", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "holds" ADD CONSTRAINT "holds_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "spend" ADD CONSTRAINT "spend_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "notices" ADD CONSTRAINT "notices_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;
