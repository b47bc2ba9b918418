import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{kernels,packages/*,apps/*,tooling/*}/src/**/*.test.ts"],
    testTimeout: 120_000,
  },
});
