import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { convert, diff } from "../../src/index.ts";
import { runScript } from "../../src/node.ts";

const SAMPLES = "/usr/share/grafx2/scripts/samples";
/** codenetsend.lua runs a shell command that sends over the network, and is never run. */
const scripts = readdirSync(SAMPLES, { recursive: true }).filter(
  (name) => name.endsWith(".lua") && !/libs?\/|codenetsend/.test(name),
);
const NEEDS_A_PERSON = "demo/3DPalette.lua";

/** These search for half a minute or more, whatever the picture's size. */
const SLOW = /ostro_(zx|mo5|to7|to9)/;

const sunset = (colors) => convert(readFileSync("fixtures/art/sunset.png"), { format: "png", size: "64x40", colors });
const [colorful, twoColors] = [await sunset(16), await sunset(2)];
const sourceFor = (name) => (name.includes("FontConvert") ? twoColors : colorful);
const run = (name) => runScript(join(SAMPLES, name), sourceFor(name).bytes, { folder: SAMPLES, name: "sunset.png" });

test("Debian's package has the samples", () => {
  expect(scripts.length).toBeGreaterThan(40);
});

test.each(scripts.filter((name) => name !== NEEDS_A_PERSON && !SLOW.test(name)))(
  "%s runs unchanged, and does something",
  async (name) => {
    const source = sourceFor(name);
    const { document, files, notices } = await run(name);
    const [before, after] = [source.document, document].map(({ frames }) => frames[0].content.palette.join());
    expect(!(await diff(document, source.document)).same || before !== after || files.length + notices.length > 0).toBe(
      true,
    );
  },
);

test("a script that reads live input fails by the call's name", async () => {
  await expect(run(NEEDS_A_PERSON)).rejects.toThrow("waitinput");
});
