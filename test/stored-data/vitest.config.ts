import { defineConfig } from "vitest/config";
import everyday from "../../vitest.config.ts";

export default defineConfig({ ...everyday, test: { ...everyday.test, include: ["test/stored-data/make-fixture.ts"] } });
