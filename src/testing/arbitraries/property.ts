import fc from "fast-check";
import { RetroshotError, usage } from "../../core/errors.ts";
import type { OptionValues } from "../../core/options.ts";
import { type Content, type Document, single } from "../../formats/document.ts";
import type { Format } from "../../formats/format.ts";
import { type Codec, formatOf, isCodec, type Trip, tripThroughCodec, tripThroughFormat } from "../round-trip.ts";
import { documents, optionValues } from "./documents.ts";

/** The property that whatever an encoder is given, its decoder's result shows the same pixels. */
export function roundTrip<Kind extends Content>(
  codec: Codec<Kind>,
  contents: fc.Arbitrary<Kind>,
): fc.IAsyncProperty<[Kind]>;
/**
 * The property that a format reads back what it wrote, and loses nothing without saying so. Unless they are given, the
 * cases come from what the format declares: its modes, its pictures, what it holds, and its options.
 */
export function roundTrip(
  format: string | Format,
  contents?: fc.Arbitrary<Content | Document>,
  options?: fc.Arbitrary<OptionValues>,
): fc.IAsyncProperty<[Content | Document, OptionValues]>;
export function roundTrip(
  through: string | Format | Codec,
  contents?: fc.Arbitrary<Content | Document>,
  options?: fc.Arbitrary<OptionValues>,
): fc.IAsyncProperty<[Content]> | fc.IAsyncProperty<[Content | Document, OptionValues]> {
  if (isCodec(through)) {
    if (!contents)
      throw usage("there is nothing to encode", { remedy: 'give an arbitrary, such as screens("cybiko")' });
    return fc.asyncProperty(contents as fc.Arbitrary<Content>, async (content) =>
      judge(await tripThroughCodec(content, through)),
    );
  }
  const format = formatOf(through);
  if (!format.encode || !format.decode) throw usage(`${format.id} files cannot be both written and read`);
  return fc.asyncProperty(contents ?? documents(format), options ?? optionValues(format.options), async (input, set) =>
    judge(await tripThroughFormat("frames" in input ? input : single(input), format, set).catch(skipRefusal)),
  );
}

function judge({ mismatch }: Trip): void {
  if (mismatch) throw new RetroshotError("verify", `it does not read back the same: ${mismatch}`);
}

/** A writer may refuse a case. fast-check fails a property that skips nearly all. */
function skipRefusal(error: unknown): never {
  fc.pre(!(error instanceof RetroshotError && error.code === "usage"));
  throw error;
}
