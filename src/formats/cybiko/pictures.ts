import type { ByteReader } from "../../binary/reader.ts";
import type { Task } from "../../core/task.ts";
import { sizeText } from "../../picture/picture.ts";
import { defineFormat, type Holds } from "../format.ts";
import { LARGEST, readPictureFile, sniffPictureFile, writePictureFile } from "./picture-file.ts";
import { CYBIKO_MODES } from "./screens.ts";

const HOLDS: Holds = { frames: "many", offsets: true, largest: { width: LARGEST, height: LARGEST } };

/** What all the container's formats share. Content cannot tell them apart, so every file is read as `cybiko-pic`. */
const container = {
  family: "cybiko",
  holds: HOLDS,
  sniff: () => "no" as const,
  decode: (file: ByteReader, _: unknown, task: Task) => readPictureFile(file, task),
} as const;

export const cybikoPic = defineFormat({
  ...container,
  id: "cybiko-pic",
  name: "Cybiko picture",
  extensions: ["pic", "ico", "fnt", "xpic"],
  modes: CYBIKO_MODES,
  sniff: sniffPictureFile,
  encode: writePictureFile,
});

export const cybikoXpic = defineFormat({
  ...container,
  id: "cybiko-xpic",
  name: "Cybiko photo (13 shades)",
  extensions: ["xpic"],
  modes: ["cybiko-xpic"],
  encode: writePictureFile,
});

/** Picture n is the character n + 32. */
export const cybikoFont = defineFormat({
  ...container,
  id: "cybiko-font",
  name: "Cybiko font",
  extensions: ["fnt"],
  modes: ["cybiko-mono"],
  encode: writePictureFile,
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
