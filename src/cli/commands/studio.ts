import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { usage } from "../../core/errors.ts";
import type { OptionSpecs } from "../../core/options.ts";
import { count } from "../../core/text.ts";
import { addFlags, examples } from "../flags.ts";
import { save } from "../save.ts";
import { print } from "../terminal.ts";

const USUAL_PORT = 6510;
const ANY_PORT = 0;

const FLAGS = {
  port: {
    type: "integer",
    min: 0,
    max: 65_535,
    description: `listen on this port of 127.0.0.1; 0 is any (${USUAL_PORT} if it is free)`,
  },
} as const satisfies OptionSpecs;

export function addStudio(program: Command): void {
  const command = program.command("studio").description("tune conversions and run programs in your browser");
  addFlags(command, "Options", FLAGS)
    .option("--out <folder>", "write the page's static files for hosting, in place of serving them")
    .addHelpText("after", examples("studio", "studio --port 8080", "studio --out public/studio"))
    .action(run);
}

async function run({ port, out }: { port?: number; out?: string }): Promise<void> {
  if (port !== undefined && out !== undefined) throw usage("--out serves nothing", { remedy: "leave out --port" });
  const { readSite, serveSite } = await import("../../studio/server.ts");
  const files = readSite(fileURLToPath(new URL("./studio", import.meta.url)));
  if (out === undefined) {
    const { url } = await serveSite(files, port === undefined ? [USUAL_PORT, ANY_PORT] : [port]);
    print(`The studio is at ${url} (Ctrl-C stops it)`);
  } else {
    save(files.map(({ name, bytes }) => ({ name: join(out, name), bytes })));
    print(`Wrote ${count(files.length, "file")} to ${out}`);
  }
}
