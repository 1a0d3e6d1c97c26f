import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readManifest } from "../../src/build/manifest/manifest.ts";
import { parseInputScript, playInputScript } from "../../src/capture/input-script.ts";
import { findLabel, parseLabels } from "../../src/capture/labels.ts";
import { RetroshotError } from "../../src/core/errors.ts";
import { decodeText, encodeText } from "../../src/core/text.ts";
import { launch } from "../../src/index.ts";
import type { Target } from "./campaign.ts";
import { projectFile } from "./seeds.ts";

const INPUT_SCRIPT = `version 1
# Start the game.
wait 1
press fire 1
hold up+left
release
type "a"
poke $d020 1 2
until lives=0
at 9
shot title
`;

const LABEL_FILE = `al C:0810 .start
00480008 T _main
lives = $fb ; three at first
.label score=$1000
`;

/** A jump to itself, at $C000. */
const ENDLESS_LOOP = Uint8Array.of(0x00, 0xc0, 0x4c, 0x00, 0xc0);

const manifest: Target = {
  id: "text:manifest",
  async seeds() {
    const [, inManual] = /```jsonc\n(.*?)```/s.exec(decodeText(projectFile("docs/building-assets.md"))) ?? [];
    const examples = ["amiga", "c64", "cybiko"].map((device) => projectFile(`examples/${device}/retroshot.json`));
    return [encodeText(inManual), ...examples].map((bytes) => ({ bytes }));
  },
  exercise({ bytes }) {
    const folder = mkdtempSync(join(tmpdir(), "retroshot-"));
    try {
      writeFileSync(join(folder, "retroshot.json"), bytes);
      readManifest(join(folder, "retroshot.json"));
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};

const inputScript: Target = {
  id: "text:input-script",
  seeds: async () => [{ bytes: encodeText(INPUT_SCRIPT) }],
  async exercise({ bytes, random }) {
    const script = parseInputScript(bytes);
    if (!random.oneIn(8)) return;
    // A script may fairly wait for minutes.
    const onProgress = (): void => {
      if (program.frame > 10) throw new RetroshotError("aborted", "enough frames");
    };
    const program = await launch(ENDLESS_LOOP, { from: "prg", set: { start: 0xc000 }, labels: LABEL_FILE, onProgress });
    playInputScript(program, script, () => {});
  },
};

const labels: Target = {
  id: "text:labels",
  seeds: async () => [{ bytes: encodeText(LABEL_FILE) }],
  exercise: ({ bytes }) => findLabel(parseLabels(bytes), "MAIN"),
};

export const textTargets: readonly Target[] = [manifest, inputScript, labels];
