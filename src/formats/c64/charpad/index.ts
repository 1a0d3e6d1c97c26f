import { hasMagic, sameValues } from "../../../binary/bytes.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import { unsupported, usage } from "../../../core/errors.ts";
import { renderC64 } from "../../../modes/c64/render.ts";
import type { C64CharScreen } from "../../../modes/c64/screen.ts";
import { isScreen } from "../../../modes/screen.ts";
import type { IndexedPicture } from "../../../picture/picture.ts";
import { keptField, single } from "../../document.ts";
import { defineFormat, type FormatContext } from "../../format.ts";
import { bitmapPicture } from "../bitmap-area.ts";
import { readBlocks, writeBlocks } from "./blocks.ts";
import { projectOfCharacters, withoutCellColors } from "./compose.ts";
import { layOut, withAllCharacters } from "./lay-out.ts";
import { type Project, tileCountOf } from "./project.ts";
import { readVersion5, readVersions1To4 } from "./read-flat.ts";

type Shown = C64CharScreen | IndexedPicture;

const MAGIC = "CTM";
const NEWEST = 9;
/** One release wrote "8.2" like this. */
const VERSION_8_2 = 82;

const original = keptField<Project>("charpad");

/** CharPad: a character set, tiles and a map of any size. Versions 1 to 9 are read, and 8 is written. */
export const charpad = defineFormat({
  id: "charpad",
  name: "CharPad",
  family: "c64",
  extensions: ["ctm"],
  modes: ["c64-chars-multicolor", "c64-chars", "c64-chars-ecm"],
  // A project in a bitmap mode has any size, so it is no screen.
  pictures: "indexed",
  sniff: (bytes) =>
    hasMagic(bytes, MAGIC) && (bytes[3] < 32 || (bytes[3] === VERSION_8_2 && bytes[4] < 32)) ? "certain" : "no",
  decode(file, _options, context) {
    const version = file.expect(MAGIC, "a CharPad project").u8();
    const project = withAllCharacters(readProject(file, version), context);
    const { mode, tiles, materials, coloring } = project;
    const content = contentOf(project, context);
    const tileDetails = tiles && { tiles: tileCountOf(tiles), tileSize: `${tiles.columns}x${tiles.rows}` };
    return {
      ...single(content),
      details: {
        version,
        ...(!isScreen(content) && { displayMode: mode }),
        characters: materials.length,
        ...tileDetails,
        coloring,
      },
      kept: original.keep(project),
    };
  },
  encode(out, document, _options, context) {
    const { content } = document.frames[0];
    const kept = original.of(document);
    if (kept && looksTheSame(contentOf(kept, context), content)) return writeBlocks(out, withoutCellColors(kept));
    if (!isScreen(content)) throw usage("a changed picture must be fitted to the C64 again", { remedy: "give --mode" });
    if (kept?.materials.some(Boolean) || kept?.tiles?.tags?.some(Boolean)) {
      context.lose("materials and tile tags are dropped, because the picture has changed");
    }
    writeBlocks(out, projectOfCharacters(content));
  },
});

function readProject(file: ByteReader, version: number): Project {
  if (version === VERSION_8_2) return readBlocks(file, 8);
  if (version < 1 || version > NEWEST) {
    throw unsupported(`CharPad version ${version} is unknown`, {
      place: "offset 3",
      remedy: `save it as version ${NEWEST} or older`,
    });
  }
  if (version < 5) return readVersions1To4(file, version);
  return version === 5 ? readVersion5(file) : readBlocks(file, version);
}

function contentOf(project: Project, context: FormatContext): Shown {
  const area = layOut(project, context.limits);
  return "charset" in area ? area : bitmapPicture(area, context);
}

/** Whether two contents show the same, in the same mode and with the same size of tile. */
function looksTheSame(a: Shown, b: Shown): boolean {
  const shape = (content: Shown): string =>
    isScreen(content)
      ? [content.mode, content.columns, content.tiles?.columns, content.tiles?.rows].join()
      : `${content.width}`;
  const pixels = (content: Shown): Uint8Array => (isScreen(content) ? renderC64(content) : content).indices;
  return shape(a) === shape(b) && sameValues(pixels(a), pixels(b));
}
