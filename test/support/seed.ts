import fc from "fast-check";

// A fixed seed keeps CI repeatable; set SEED to explore further.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 30) });

/** For a slow property: this many times fewer runs. */
export const fewRuns = (times) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / times) });
