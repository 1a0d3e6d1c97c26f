import { h } from "./dom.ts";
import type { Pane } from "./pane.ts";
import { urlOf } from "./transfer.ts";

/** Puts a player under a pane's picture, or takes it away. */
export function offerSound({ element }: Pane, wav: Uint8Array | undefined): void {
  const old = element.querySelector("audio");
  if (old) URL.revokeObjectURL(old.src);
  old?.remove();
  if (wav) element.append(h("audio", { controls: true, src: urlOf(wav, "audio/wav") }));
}
