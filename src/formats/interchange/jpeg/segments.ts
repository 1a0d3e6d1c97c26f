import { hasMagic, latin1 } from "../../../binary/bytes.ts";
import { ByteReader } from "../../../binary/reader.ts";
import { badInput, RetroshotError, unsupported } from "../../../core/errors.ts";
import type { Task } from "../../../core/task.ts";
import type { Point, Size } from "../../../picture/picture.ts";
import { readDirectories, TAG } from "../tiff/directory.ts";

const [BASELINE, PROGRESSIVE, HUFFMAN_TABLES, ARITHMETIC_TABLES, LAST_FRAME_KIND] = [0xc0, 0xc2, 0xc4, 0xcc, 0xcf];
const [FIRST_RESTART, START_OF_IMAGE, END_OF_IMAGE, START_OF_SCAN] = [0xd0, 0xd8, 0xd9, 0xda];
const [JFIF, EXIF, ADOBE, COMMENT] = [0xe0, 0xe1, 0xee, 0xfe];
/** Real files have about ten, and each is a pass over the whole picture. */
const MOST_SCANS = 256;

export interface JpegFrame extends Size {
  progressive: boolean;
  /** One character for each component: its id. */
  components: string;
  /** 1 for each axis on which chroma has half as many samples as luma. */
  halvedChroma: Point;
}

export interface JpegOutline {
  frame: JpegFrame;
  orientation?: number;
  density?: { unit: number; across: number; down: number };
  adobeTransform?: number;
  /** The file again without its metadata or stray bytes, which trip the decoder. */
  essentials: Uint8Array[];
}

/** Walks the segments, so that the size and the kind of JPEG are known before any decoding. */
export function readOutline(file: ByteReader, task: Task): JpegOutline {
  const found: Partial<JpegOutline> = {};
  const essentials = [file.expect([0xff, START_OF_IMAGE], "a JPEG file").data.subarray(0, 2)];
  let scans = 0;
  for (let marker = nextMarker(file); marker !== END_OF_IMAGE; marker = nextMarker(file)) {
    if (marker === undefined) {
      if (scans === 0) throw file.error("the file ends before its pixels", "it is cut off or damaged");
      task.warn("the file has no end marker, so some of the picture may be cut off");
      break;
    }
    if (marker === START_OF_IMAGE) continue;
    const start = file.position - 2;
    const body = file.chunk(file.u16be() - 2);
    if (marker === START_OF_SCAN) {
      if (++scans > MOST_SCANS) throw file.error(`there are more than ${MOST_SCANS} scans`);
      if (nextMarker(file) !== undefined) file.seek(file.position - 2);
    } else if (
      marker >= BASELINE &&
      marker <= LAST_FRAME_KIND &&
      marker !== HUFFMAN_TABLES &&
      marker !== ARITHMETIC_TABLES
    ) {
      if (found.frame) throw body.error("there is a second frame header");
      found.frame = readFrame(marker, body);
    } else if (marker >= JFIF && marker <= COMMENT) {
      readMetadata(marker, body, found, task);
      continue;
    }
    essentials.push(file.data.subarray(start, file.position));
  }
  if (!found.frame || scans === 0) throw badInput("the JPEG has no picture");
  return { ...found, frame: found.frame, essentials: [...essentials, Uint8Array.of(0xff, END_OF_IMAGE)] };
}

/** Moves past the next marker that is not a restart, or to the end. */
function nextMarker(file: ByteReader): number | undefined {
  const { data } = file;
  for (let at = data.indexOf(0xff, file.position); at >= 0 && at + 1 < data.length; at = data.indexOf(0xff, at + 1)) {
    const marker = data[at + 1];
    if (marker >= BASELINE && marker !== 0xff && (marker & 0xf8) !== FIRST_RESTART) return file.seek(at + 1).u8();
  }
  file.seek(data.length);
  return undefined;
}

function readFrame(marker: number, body: ByteReader): JpegFrame {
  const [precision, height, width, count] = [body.u8(), body.u16be(), body.u16be(), body.u8()];
  if (marker > PROGRESSIVE || precision !== 8) {
    const kind = marker > PROGRESSIVE ? "lossless, hierarchical or arithmetic-coded" : `${precision}-bit`;
    throw unsupported(`${kind} JPEG cannot be read`, { remedy: "save it as an ordinary JPEG or a PNG" });
  }
  if (![1, 3, 4].includes(count)) throw unsupported(`a JPEG of ${count} components cannot be read`);
  const specs = body.window(count * 3);
  if (specs.some((sampling, i) => i % 3 === 1 && (sampling >> 4 > 4 || (sampling & 15) > 4))) {
    throw body.error("a sampling factor is above 4");
  }
  const halved = (shift: number): number =>
    Number([specs[4], specs[7]].every((chroma) => ((chroma >> shift) & 15) * 2 === ((specs[1] >> shift) & 15)));
  const components = latin1(specs.filter((_, i) => i % 3 === 0));
  return {
    width,
    height,
    progressive: marker === PROGRESSIVE,
    components,
    halvedChroma: { x: halved(4), y: halved(0) },
  };
}

function readMetadata(marker: number, body: ByteReader, found: Partial<JpegOutline>, task: Task): void {
  try {
    if (marker === JFIF && hasMagic(body.data, "JFIF\0")) {
      found.density = { unit: body.seek(7).u8(), across: body.u16be(), down: body.u16be() };
    } else if (marker === ADOBE && hasMagic(body.data, "Adobe")) {
      found.adobeTransform = body.seek(11).u8();
    } else if (marker === EXIF && hasMagic(body.data, "Exif\0")) {
      const [first] = readDirectories(new ByteReader(body.data.subarray(6)));
      found.orientation ??= first?.number(TAG.orientation, 1);
    }
  } catch (error) {
    if (!(error instanceof RetroshotError)) throw error;
    task.warn(`a metadata segment is malformed and is ignored: ${error.problem}`);
  }
}
