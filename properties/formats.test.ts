// Walks the registry, so a new format is covered as soon as it is listed.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { programFormats } from "../src/capture/registry.ts";
import { startTask } from "../src/core/task.ts";
import { decode, encode, listFormats, RetroshotError } from "../src/index.ts";
import { render } from "../src/modes/render.ts";
import { transform } from "../src/pipeline/transform.ts";
import { write } from "../src/pipeline/write.ts";
import { documents, palettes, pictures, roundTrip } from "../src/testing/arbitraries/index.ts";
import { layeredSprite } from "../test/interchange/aseprite-builder.ts";
import { fewRuns } from "../test/support/seed.ts";

const byId = (formats) => formats.map((format) => [format.id, format]);
const writable = listFormats().filter((format) => format.encode);
const isProgram = ({ id }) => programFormats.some((program) => program.id.endsWith(id));
/** A viewer is read by running it. */
const runsFor = (format) => (isProgram(format) ? fewRuns(10) : undefined);

describe("what is written reads back, whatever the options", () => {
  test.each(byId(writable))("%s", (_, format) => fc.assert(roundTrip(format), runsFor(format)));

  test.each(["ilbm", "acbm", "anim", "amiga-raw"])("%s with colours that change by line", (id) =>
    fc.assert(roundTrip(id, documents(id, { colorChanges: true }))),
  );

  test.each(byId(writable.filter(({ holds, modes }) => holds?.palette && modes)))("%s of a bare palette", (_, format) =>
    fc.assert(
      roundTrip(
        format,
        palettes().map((palette) => ({ frames: [], palette })),
      ),
    ),
  );

  test.each(byId(writable.filter(({ holds, storedPart }) => holds?.offsets && !storedPart)))(
    "%s keeps offsets",
    (id) => {
      const property = fc.asyncProperty(documents(id), async (document) => {
        const { bytes } = await encode(document, { format: id });
        const { frames } = await decode(bytes, { from: id });
        for (const [i, { content }] of document.frames.entries()) {
          if (content.offset) expect(frames[i].content.offset ?? { x: 0, y: 0 }).toEqual(content.offset);
        }
      });
      return fc.assert(property, fewRuns(3));
    },
  );

  test("ilbm in true colour", () =>
    fc.assert(roundTrip("ilbm", pictures({ transparency: "full" }), fc.record({ planes: fc.constantFrom(24, 32) }))));
});

describe("what a format says that it holds loses nothing", () => {
  // The others say what they leave out, and the round trip holds them to that.
  const whole = writable.filter((format) => !format.storedPart && !format.holds?.lossy && !isProgram(format));
  test.each(byId(whole))("%s", (id, format) =>
    fc.assert(
      fc.asyncProperty(documents(format), async (document) => {
        const error = await encode(document, { format: id, exact: true }).then(
          () => undefined,
          (error) => error,
        );
        // Raw rows refuse frames of several sizes, and ANIM a mask if no pixel value is free to stand for it.
        fc.pre(error?.code !== "usage");
        expect(error).toBeUndefined();
      }),
      fewRuns(3),
    ),
  );
});

describe("a decoder given damaged bytes throws only our own error", () => {
  const place = fc.oneof(fc.nat(64), fc.nat());
  const damage = fc.record({
    changes: fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 4 }),
    cut: fc.option(place, { freq: 2 }),
  });

  /** Sound files of a format, with what its reader must be told. */
  async function samplesOf(format) {
    if (format.id === "aseprite") return [{ bytes: layeredSprite() }];
    const samples = [];
    for (const source of format.encode ? fc.sample(documents(format), 3) : []) {
      // Raw data takes only frames of one size.
      if (format.id === "cybiko-raw") source.frames.splice(1);
      const task = startTask();
      const { document, writer } = await transform(source, [format], { options: {}, task }, () => {});
      samples.push({ ...(await write(document, writer, task)), hints: format.readHints?.(document, writer.values) });
    }
    return samples;
  }

  test.each(byId(listFormats().filter((format) => !isProgram(format))))("%s", async (id, format) => {
    const noise = fc.record({ bytes: fc.uint8Array({ maxLength: 200, size: "max" }) });
    const files = fc.oneof(noise, ...(await samplesOf(format)).map(fc.constant));
    const property = fc.asyncProperty(files, damage, async ({ bytes: sound, hints }, { changes, cut }) => {
      const bytes = sound.slice(0, cut === null ? undefined : cut % (sound.length + 1));
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      expect(format.sniff(bytes)).toBeTypeOf("string");
      await decode(bytes, { from: id, set: hints?.options, limits: { maxPixels: 200_000, maxBytes: 1_000_000 } })
        .then(({ frames }) => frames.map(({ content }) => render(content)))
        .catch((error) => expect(error).toBeInstanceOf(RetroshotError));
    });
    await fc.assert(property);
  });
});
