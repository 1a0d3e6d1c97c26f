import { defineConfig } from "vitest/config";

const project = (name, include, exclude = []) => ({
  test: {
    name,
    include,
    exclude,
    setupFiles: ["test/support/seed.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Loading and warming the emulators anew for each file would take longer than most files' tests.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
  },
});

export default defineConfig({
  test: {
    maxWorkers: "100%",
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
