import fc from "fast-check";
import { it } from "vitest";
import { roundTrip, screens } from "../src/testing/arbitraries/index.ts";
import { fewRuns } from "../test/support/seed.ts";

it.each([
  [["amiga-ocs", "amiga-ehb", "amiga-sham", "amiga-ham8"], 352],
  [["amiga-ocs", "amiga-ehb", "amiga-ham8"], 704],
])("a viewer of %j, up to %i wide, shows what the still renderer does", (modes, width) =>
  fc.assert(roundTrip("adf", screens(modes, { largest: { width, height: 560 } })), fewRuns(10)),
);
