import { expect, test } from "vitest";
import { makeCase, tryCase } from "../../scripts/fuzz/campaign.ts";
import { listTargets } from "../../scripts/fuzz/targets.ts";
import { SAMPLES } from "./samples.ts";

const FIRST_CASE = 1000 * Number(process.env.SEED ?? 1);

test.each(listTargets())(
  "$id meets changed, cut-off and arbitrary bytes with a result or our error",
  async (target) => {
    const seeds = await target.seeds({ written: 1, samples: SAMPLES });
    expect(seeds, "add a valid file to samples.ts").not.toHaveLength(0);
    const cases = /^(program|state):/.test(target.id) ? 2 : 6;
    for (let number = FIRST_CASE; number < FIRST_CASE + cases; number++) {
      const { find } = await tryCase(target, makeCase(target, seeds, number));
      expect(find, `case ${number}`).toBeUndefined();
    }
  },
);
