/** Every column that holds what the vault sealed. Its owner is the row's `id`. One left out is lost when the secret rotates. */
export const sealedColumns = [
  { table: "secret_check", column: "sealed" },
  { table: "workspaces", column: "model_key" },
  { table: "connections", column: "secret" },
  { table: "connections", column: "notes" },
  { table: "webhooks", column: "secret" },
  { table: "webhooks", column: "old_secret" },
  { table: "idempotent_calls", column: "sealed" },
  { table: "triggers", column: "secret" },
  { table: "checkpoints", column: "sealed" },
] as const;
