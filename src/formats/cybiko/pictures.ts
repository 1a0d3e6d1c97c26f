import type { ByteReader } from "../../binary/reader.ts";
import { startTask, type Task } from "../../core/task.ts";
import { sizeText } from "../../picture/picture.ts";
import { defineFormat, type Holds } from "../format.ts";
import { arrangeGlyphs, FONT_OPTIONS } from "./glyphs.ts";
import { LARGEST, readPictureFile, sniffPictureFile, writePictureFile } from "./picture-file.ts";

const HOLDS: Holds = { frames: "many", offsets: true, largest: { width: LARGEST, height: LARGEST } };

const isPhoto = ([depth]: Uint8Array): boolean => depth === 4;

/** What all the container's formats share. Content cannot tell a font or icon, so those are read as `cybiko-pic`. */
const container = {
  family: "cybiko",
  holds: HOLDS,
  modeByExtension: { fnt: "cybiko-mono" },
  sniff: () => "no" as const,
  decode: (file: ByteReader, _: unknown, task: Task) => readPictureFile(file, task),
} as const;

export const cybikoPic = defineFormat({
  ...container,
  id: "cybiko-pic",
  name: "Cybiko picture",
  extensions: ["pic", "ico", "fnt"],
  modes: ["cybiko", "cybiko-mono"],
  sniff: (bytes) => (isPhoto(bytes) ? "no" : sniffPictureFile(bytes)),
  encode: writePictureFile,
});

export const cybikoXpic = defineFormat({
  ...container,
  id: "cybiko-xpic",
  name: "Cybiko photo (13 shades)",
  extensions: ["xpic"],
  modes: ["cybiko-xpic"],
  sniff: (bytes) => (isPhoto(bytes) ? sniffPictureFile(bytes) : "no"),
  encode: writePictureFile,
});

/** Picture n is the character n + 32. */
export const cybikoFont = defineFormat({
  ...container,
  id: "cybiko-font",
  name: "Cybiko font",
  extensions: ["fnt"],
  modes: ["cybiko-mono"],
  options: FONT_OPTIONS,
  encode: (out, document, options, task) => writePictureFile(out, arrangeGlyphs(document, options, task)),
  storedPart: (document, options) => arrangeGlyphs(document, options, startTask()),
});

const ICON_SIZES = {
  classic: { width: 48, height: 47 },
  xtreme: { width: 30, height: 18 },
  small: { width: 9, height: 9 },
};

/** The largest icon that applications are known to have. */
const ROOMIEST = { width: 52, height: 48 };

export const cybikoIcon = defineFormat({
  ...container,
  id: "cybiko-icon",
  name: "Cybiko icon",
  extensions: ["ico"],
  modes: ["cybiko"],
  options: {
    icon: {
      type: "choice",
      choices: ["classic", "xtreme", "small"],
      description: "fit the picture to root.ico's 48x47 (classic), 0.ico's 30x18 (xtreme) or 1.ico's 9x9 (small)",
    },
  },
  holdsWith: ({ icon }) => (icon ? { frames: "one", size: ICON_SIZES[icon] } : HOLDS),
  encode(out, document, _, task) {
    const [{ content }] = document.frames;
    if (content.width > ROOMIEST.width || content.height > ROOMIEST.height) {
      task.warn(
        `${sizeText(content)} is large for an icon; --set icon=classic, xtreme or small fits it to the desktop`,
      );
    }
    writePictureFile(out, document);
  },
});
