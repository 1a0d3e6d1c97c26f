/** Exec's memory functions. */
import { LONGEST_LIST } from "./guest-memory.ts";
import { MEMF } from "./heap.ts";
import { type Call, type Calls, type Kernel, nothing, zero } from "./kernel.ts";

const LARGEST_COPY = 1 << 24;
/** A program's own pool for Allocate: a header, and a list of free chunks in order of address. */
const MEM_HEADER = { first: 16, free: 28 } as const;
const CHUNK = { next: 0, size: 4 } as const;

const inGranules = (size: number): number => Math.ceil(size / 8) * 8;

function allocMem({ heap, memory }: Kernel, size: number, flags: number): number {
  const address = heap.allocate(size, flags);
  if (address && flags & MEMF.CLEAR) memory.clear(address, size);
  return address;
}

/** The size is kept in the long before the block. */
export function allocVec(kernel: Kernel, size: number, flags: number): number {
  const address = size && allocMem(kernel, size + 4, flags);
  if (address) kernel.memory.set32(address, size + 4);
  return address && address + 4;
}

export function freeVec({ heap, memory }: Kernel, address: number): void {
  if (address) heap.free(address - 4, memory.u32(address - 4));
}

/** Gives the link to the first chunk that is `wanted`, or the last link. */
function findLink({ memory }: Kernel, header: number, wanted: (chunk: number) => boolean): number {
  let link = header + MEM_HEADER.first;
  for (let i = 0; i < LONGEST_LIST && memory.u32(link) && !wanted(memory.u32(link)); i++) link = memory.u32(link);
  return link;
}

const allocate: Call = (kernel, { a0, d0 }) => {
  const { memory } = kernel;
  const size = inGranules(d0);
  const link = findLink(kernel, a0, (chunk) => memory.u32(chunk + CHUNK.size) >= size);
  const chunk = memory.u32(link);
  if (!chunk || !size) return 0;
  const [next, left] = [memory.u32(chunk + CHUNK.next), memory.u32(chunk + CHUNK.size) - size];
  if (left > 0) memory.setLongs(chunk + size, [next, left]);
  memory.set32(link, left > 0 ? chunk + size : next);
  memory.set32(a0 + MEM_HEADER.free, memory.u32(a0 + MEM_HEADER.free) - size);
  return chunk;
};

const deallocate: Call = (kernel, { a0, a1, d0 }) => {
  const { memory } = kernel;
  if (!d0) return;
  const joinWithNext = (chunk: number): void => {
    const [next, size] = [memory.u32(chunk + CHUNK.next), memory.u32(chunk + CHUNK.size)];
    if (chunk + size === next) memory.setLongs(chunk, [memory.u32(next), size + memory.u32(next + CHUNK.size)]);
  };
  const link = findLink(kernel, a0, (chunk) => chunk > a1);
  memory.setLongs(a1, [memory.swap32(link, a1), inGranules(d0)]);
  joinWithNext(a1);
  if (link !== a0 + MEM_HEADER.first) joinWithNext(link);
  memory.set32(a0 + MEM_HEADER.free, memory.u32(a0 + MEM_HEADER.free) + inGranules(d0));
};

const copyMem: Call = ({ memory }, { a0, a1, d0 }) => {
  for (let i = 0; i < Math.min(d0, LARGEST_COPY); i++) memory.set8(a1 + i, memory.u8(a0 + i));
};

export const MEMORY_CALLS: Calls = {
  AllocMem: (kernel, { d0, d1 }) => allocMem(kernel, d0, d1),
  AllocAbs: ({ heap }, { d0, a1 }) => heap.allocateAt(a1, d0),
  FreeMem: ({ heap }, { d0, a1 }) => heap.free(a1, d0),
  AllocVec: (kernel, { d0, d1 }) => allocVec(kernel, d0, d1),
  FreeVec: (kernel, { a1 }) => freeVec(kernel, a1),
  Allocate: allocate,
  Deallocate: deallocate,
  // A pool only remembers its flags, so deleting one does not free what came from it.
  CreatePool(kernel, { d0 }) {
    const pool = allocVec(kernel, 4, 0);
    if (pool) kernel.memory.set32(pool, d0);
    return pool;
  },
  DeletePool: (kernel, { a0 }) => freeVec(kernel, a0),
  AllocPooled: (kernel, { a0, d0 }) => allocMem(kernel, d0, kernel.memory.u32(a0)),
  FreePooled: ({ heap }, { a1, d0 }) => heap.free(a1, d0),
  AvailMem: ({ heap }, { d1 }) => heap.available(d1),
  TypeOfMem: ({ heap }, { a1 }) => heap.kindOf(a1),
  CopyMem: copyMem,
  CopyMemQuick: copyMem,
  CacheClearU: nothing,
  CacheClearE: nothing,
  CacheControl: zero,
};
