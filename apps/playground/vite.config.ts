import { defineConfig } from "vite";

export default defineConfig({
  // Relative, so that the files can be served from any folder.
  base: "./",
  worker: { format: "es" },
  build: { reportCompressedSize: false, chunkSizeWarningLimit: 2000 },
});
