import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{kernels,packages/*,apps/*,tooling/*}/src/**/*.test.ts"],
    testTimeout: 120_000,
    // The default leaves a core idle, which on a small machine is half of it.
    maxWorkers: "100%",
  },
});
