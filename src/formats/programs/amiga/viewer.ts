/** A bootable disk that shows one screen: the boot block of viewer.s, then what it reads. */
import { chunkyToPlanar, planarToChunky } from "../../../binary/planar.ts";
import { ByteWriter } from "../../../binary/writer.ts";
import { BOOT_BLOCK_SIZE, bootChecksum, DISK_SIZE } from "../../../capture/amiga/signatures.ts";
import { LABEL_OFFSET, writeViewerLabel } from "../../../capture/amiga/viewer-label.ts";
import type { Task } from "../../../core/task.ts";
import type { AmigaScreen } from "../../../modes/amiga/screen.ts";
import { type CopperStep, copperList, rowBytesOf } from "./copper-list.ts";
import { type Layout, layOut } from "./layout.ts";
import { VIEWER_CODE, VIEWER_SYMBOLS } from "./viewer-code.ts";

const SECTOR_SIZE = 512;
const FETCH_ALIGNMENT = 8;

const roundUp = (size: number, unit: number): number => Math.ceil(size / unit) * unit;
const sizeOf = (step: CopperStep): number => (Array.isArray(step) ? 4 : 8);

/** The picture within planes as wide as the fetch. HAM8 wants its control bits lowest. */
function fetchedPlanes({ width, height, mode }: AmigaScreen, layout: Layout, values: Uint8Array): Uint8Array {
  const stride = 8 * rowBytesOf(layout);
  const rows = (layout.bottom - layout.top) * (layout.interlaced ? 2 : 1);
  const left = (layout.left - layout.fetchLeft) * (layout.hires ? 2 : 1);
  const canvas = new Uint8Array(stride * rows);
  const arranged = mode === "amiga-ham8" ? values.map((value) => (value << 2) | (value >> 6)) : values;
  for (let y = 0; y < height; y++) canvas.set(arranged.subarray(y * width, (y + 1) * width), y * stride + left);
  return chunkyToPlanar(canvas, stride, rows, layout.planes);
}

function link(lists: readonly CopperStep[][], planes: Uint8Array): Uint8Array {
  const pointers = lists.flat().filter((step) => !Array.isArray(step));
  const starts = [4 * (pointers.length + 1)];
  for (const list of lists) starts.push(list.reduce((end, step) => end + sizeOf(step), starts[starts.length - 1]));
  const planesStart = roundUp(starts[lists.length], FETCH_ALIGNMENT);

  const [table, code] = [new ByteWriter(), new ByteWriter()];
  for (const step of lists.flat()) {
    if (Array.isArray(step)) {
      code.u16be(step[0]).u16be(step[1]);
      continue;
    }
    const address = (step.base === "planes" ? planesStart : starts[step.base]) + step.offset;
    table.u32be(starts[0] + code.length);
    code
      .u16be(step.pointer)
      .u16be(address >>> 16)
      .u16be(step.pointer + 2)
      .u16be(address);
  }
  table.u32be(0).bytes(code.finish());
  return table
    .fill(planesStart - table.length)
    .bytes(planes)
    .finish();
}

export function viewerDisk(screen: AmigaScreen, task: Task): Uint8Array {
  const layout = layOut(screen);
  if (layout.aga) task.note("the disk needs an AGA Amiga, such as an A1200");
  const values = planarToChunky(screen.planes, screen.width, screen.height, screen.depth);
  const lists = (layout.interlaced ? [0, 1] : [0]).map((field) => copperList(screen, layout, values, field));
  const payload = link(lists, fetchedPlanes(screen, layout, values));

  const disk = new ByteWriter().bytes(VIEWER_CODE).fill(LABEL_OFFSET - VIEWER_CODE.length);
  writeViewerLabel(disk, { aga: layout.aga, width: screen.width, height: screen.height });
  disk.patch(VIEWER_SYMBOLS.parameters, (out) => out.u32be(roundUp(payload.length, SECTOR_SIZE)));
  const checksum = bootChecksum(disk.finish());
  disk.patch(4, (out) => out.u32be(checksum));
  return disk
    .bytes(payload)
    .fill(DISK_SIZE - BOOT_BLOCK_SIZE - payload.length)
    .finish();
}
