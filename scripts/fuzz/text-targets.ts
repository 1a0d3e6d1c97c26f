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
import { INPUT_SCRIPT, LABEL_FILE, projectFile, SAMPLES } from "./samples.ts";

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
    const program = await launch(SAMPLES.prg()[0], { from: "prg", labels: LABEL_FILE, onProgress });
    playInputScript(program, script, () => {});
  },
};

const labels: Target = {
  id: "text:labels",
  seeds: async () => [{ bytes: encodeText(LABEL_FILE) }],
  exercise: ({ bytes }) => findLabel(parseLabels(bytes), "MAIN"),
};

export const textTargets: readonly Target[] = [manifest, inputScript, labels];
