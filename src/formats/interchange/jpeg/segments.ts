import { hasMagic } from "../../../binary/bytes.ts";
import { ByteReader } from "../../../binary/reader.ts";
import { badInput, RetroshotError, unsupported } from "../../../core/errors.ts";
import type { Task } from "../../../core/task.ts";
import type { Point, Size } from "../../../picture/picture.ts";
import { readDirectories, TAG } from "../tiff/directory.ts";

export const MARKER = { huffmanTables: 0xc4, startOfScan: 0xda, quantizationTables: 0xdb, restartInterval: 0xdd };
const [BASELINE, PROGRESSIVE, ARITHMETIC_TABLES, LAST_FRAME_KIND] = [0xc0, 0xc2, 0xcc, 0xcf];
const [FIRST_RESTART, START_OF_IMAGE, END_OF_IMAGE] = [0xd0, 0xd8, 0xd9];
const [JFIF, EXIF, ADOBE, COMMENT] = [0xe0, 0xe1, 0xee, 0xfe];
/** Real files have about ten, and each is a pass over the whole picture. */
const MOST_SCANS = 256;

export interface JpegComponent {
  id: number;
  /** Its blocks in a unit. */
  across: number;
  down: number;
  /** Which quantization table it uses. */
  table: number;
}

export interface JpegFrame extends Size {
  progressive: boolean;
  components: JpegComponent[];
  /** The pixels that are stored together, with whole blocks of every component. */
  unit: Size;
  /** 1 for each axis on which chroma has half as many samples as luma. */
  halvedChroma: Point;
}

export interface JpegOutline {
  frame: JpegFrame;
  orientation?: number;
  density?: { unit: number; across: number; down: number };
  adobeTransform?: number;
  /** Tables and scans, in order. A scan's `data` is what follows its header. */
  segments: { marker: number; body: Uint8Array; data: Uint8Array }[];
}

/** Walks the segments, so that the size and the kind of JPEG are known before any decoding. */
export function readOutline(file: ByteReader, task: Task): JpegOutline {
  const found: Partial<JpegOutline> = {};
  const segments: JpegOutline["segments"] = [];
  file.expect([0xff, START_OF_IMAGE], "a JPEG file");
  let scans = 0;
  for (let marker = nextMarker(file); marker !== END_OF_IMAGE; marker = nextMarker(file)) {
    if (marker === undefined) {
      if (scans === 0) throw file.error("the file ends before its pixels", "it is cut off or damaged");
      task.warn("the file has no end marker, so some of the picture may be cut off");
      break;
    }
    if (marker === START_OF_IMAGE) continue;
    const body = file.chunk(file.u16be() - 2);
    const start = file.position;
    if (marker === MARKER.startOfScan) {
      if (++scans > MOST_SCANS) throw file.error(`there are more than ${MOST_SCANS} scans`);
      if (nextMarker(file) !== undefined) file.seek(file.position - 2);
    } else if (
      marker >= BASELINE &&
      marker <= LAST_FRAME_KIND &&
      marker !== MARKER.huffmanTables &&
      marker !== ARITHMETIC_TABLES
    ) {
      if (found.frame) throw body.error("there is a second frame header");
      found.frame = readFrame(marker, body);
    } else if (marker >= JFIF && marker <= COMMENT) {
      readMetadata(marker, body, found, task);
      continue;
    }
    segments.push({ marker, body: body.data, data: file.data.subarray(start, file.position) });
  }
  if (!found.frame || scans === 0) throw badInput("the JPEG has no picture");
  return { ...found, frame: found.frame, segments };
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
  const components = Array.from({ length: count }, (): JpegComponent => {
    const [id, sampling, table] = body.window(3);
    const [across, down] = [sampling >> 4, sampling & 15];
    if (across < 1 || across > 4 || down < 1 || down > 4) throw body.error("a sampling factor is not from 1 to 4");
    return { id, across, down, table };
  });
  const most = (side: "across" | "down"): number => Math.max(...components.map((component) => component[side]));
  const halved = (side: "across" | "down"): number =>
    Number(components.slice(1, 3).every((chroma) => chroma[side] * 2 === most(side)));
  return {
    width,
    height,
    progressive: marker === PROGRESSIVE,
    components,
    unit: { width: 8 * most("across"), height: 8 * most("down") },
    halvedChroma: { x: halved("across"), y: halved("down") },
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
