import { defineConfig } from "vite";

/** Relative addresses let the built folder be served from any path. */
export default defineConfig({
  base: "./",
  worker: { format: "es" },
  build: {
    target: "es2023",
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
    license: { fileName: "LICENCES.txt" },
  },
});
