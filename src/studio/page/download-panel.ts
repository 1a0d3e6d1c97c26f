import { count } from "../../core/text.ts";
import { stemOf } from "../model/files.ts";
import { zip } from "../model/zip.ts";
import type { Result } from "../worker/convert.ts";
import { button, primary } from "./buttons.ts";
import { fill, h } from "./dom.ts";
import { download } from "./transfer.ts";
import { bytesText } from "./words.ts";

/** The download button. Pressed while a conversion runs, it waits for that one, and never saves an older result. */
export class DownloadPanel {
  private readonly button = primary(button("Download", () => this.save(), "download"));
  private readonly name = h("span.name");
  private readonly size = h("span.size");
  readonly element = h("div.download", {}, h("div.file", {}, this.name, this.size), this.button);
  private result: Result | undefined;
  private output = "";
  private waiting = false;

  expect(output: string): void {
    this.output = output;
    this.describe(undefined, output, "Converting…");
  }

  offer(result: Result): void {
    const { files, size } = result;
    const names = files.map(({ name }) => name).join(", ");
    const amount = files.length > 1 ? `${bytesText(size)} in ${count(files.length, "file")}` : bytesText(size);
    this.describe(result, names, amount);
    if (this.waiting) this.save();
  }

  withdraw(): void {
    this.describe(undefined, this.output, "Not converted");
    this.waiting = false;
    this.button.disabled = true;
  }

  private describe(result: Result | undefined, name: string, size: string): void {
    this.result = result;
    this.button.disabled = false;
    fill(this.name, name).title = name;
    fill(this.size, size);
  }

  private save(): void {
    this.waiting = !this.result;
    if (!this.result) {
      fill(this.size, "Saving when ready…");
      return;
    }
    const { files } = this.result;
    const bundle = `${stemOf(this.output.replace("-{frame}", ""))}.zip`;
    download(files.length === 1 ? files[0] : { name: bundle, bytes: zip(files) });
  }
}
