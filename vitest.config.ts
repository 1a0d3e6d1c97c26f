import { defineConfig } from "vitest/config";

const project = (name, include, exclude = []) => ({
  test: { name, include, exclude, testTimeout: 120_000, hookTimeout: 120_000, setupFiles: ["test/support/seed.ts"] },
});

export default defineConfig({
  test: {
    projects: [
      project("unit", ["test/**/*.test.ts", "properties/**/*.test.ts"], ["test/{corpus,judges,browser,package}/**"]),
      project("corpus", ["test/corpus/**/*.test.ts"]),
      project("judges", ["test/judges/**/*.test.ts"]),
      project("examples", ["examples/*/*.test.ts"]),
      project("browser", ["test/browser/**/*.test.ts"]),
      project("package", ["test/package/**/*.test.ts"]),
    ],
  },
});
