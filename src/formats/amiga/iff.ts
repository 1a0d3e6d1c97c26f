import { hasMagic, latin1 } from "../../binary/bytes.ts";
import { ByteReader } from "../../binary/reader.ts";
import { ByteWriter } from "../../binary/writer.ts";
import { badInput, usage } from "../../core/errors.ts";
import { checkLimit, DEFAULT_LIMITS, type Limits } from "../../core/limits.ts";

export interface IffChunk {
  /** Four characters, with any trailing spaces: "BMHD", "(c) ". */
  id: string;
  /** Without the pad byte. When read from a file, a view of the file's bytes. */
  data: Uint8Array;
  /** Where `data` starts in the file that it was read from. */
  offset?: number;
}

/** A chunk of chunks. */
export interface IffGroup {
  id: "FORM" | "LIST" | "CAT " | "PROP";
  /** Four characters: "ILBM", "8SVX". */
  type: string;
  chunks: IffNode[];
}

export type IffNode = IffChunk | IffGroup;

export interface IffReadOptions {
  limits?: Partial<Limits>;
  /** Hears of wrong sizes and stray bytes, and reading goes on with what is there. Without it they are errors. */
  onDamage?(problem: string): void;
}

const HEADER_SIZE = 8;
const ID = /^[ -~]{4}$/;

const isGroupId = (id: string): id is IffGroup["id"] =>
  id === "FORM" || id === "LIST" || id === "CAT " || id === "PROP";
const idAt = (bytes: Uint8Array, offset: number): string => latin1(bytes.subarray(offset, offset + 4));

/** Reads an EA IFF 85 file into a tree of chunks. Bytes after the outermost group are ignored. */
export function readIff(bytes: Uint8Array, options: IffReadOptions = {}): IffGroup {
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const file = new ByteReader(bytes);
  const damage = (problem: string): void => {
    if (!options.onDamage) throw file.error(problem, "the file is cut off or damaged");
    options.onDamage(problem);
  };

  const readNode = (parentEnd: number, level: number): IffNode => {
    const id = file.latin1(4);
    const claimed = file.u32be();
    const offset = file.position;
    // A group's size is more often wrong than its last chunk's, so only the file's end cuts a chunk short.
    const size = Math.min(claimed, file.remaining);
    if (size < claimed) damage(`the ${id} chunk claims ${claimed} bytes, but only ${size} follow`);
    else if (offset + size > parentEnd + 1) damage(`the ${id} chunk reaches beyond the group that holds it`);
    if (!isGroupId(id)) return { id, data: file.window(size), offset };
    checkLimit(limits, "maxNesting", level);
    return { id, type: file.latin1(4), chunks: readChunks(offset + size, level) };
  };

  const readChunks = (end: number, level: number): IffNode[] => {
    const chunks: IffNode[] = [];
    while (end - file.position >= HEADER_SIZE) {
      if (!ID.test(idAt(bytes, file.position))) {
        if (bytes.subarray(file.position, end).some(Boolean)) damage(`${end - file.position} bytes are not chunks`);
        break;
      }
      const start = file.position;
      chunks.push(readNode(end, level + 1));
      if ((file.position - start) & 1 && isPadByte(bytes, file.position)) file.skip(1);
    }
    file.seek(Math.max(end, file.position));
    return chunks;
  };

  if (!isGroupId(idAt(bytes, 0))) throw file.error("this is not an IFF file");
  return readNode(Number.POSITIVE_INFINITY, 1) as IffGroup;
}

/** Some writers leave the pad byte out, and the next chunk's id then starts in its place. */
function isPadByte(bytes: Uint8Array, offset: number): boolean {
  return offset < bytes.length && (!ID.test(idAt(bytes, offset)) || ID.test(idAt(bytes, offset + 1)));
}

/** Writes a tree of chunks, working out sizes and pad bytes. */
export function writeIff(group: IffGroup): Uint8Array {
  const out = new ByteWriter();
  const writeId = (id: string): void => {
    if (!ID.test(id)) throw usage(`"${id}" cannot name an IFF chunk`, { remedy: "give four ASCII characters" });
    out.latin1(id);
  };
  const writeNode = (node: IffNode): void => {
    writeId(node.id);
    const start = out.u32be(0).length;
    if ("data" in node) out.bytes(node.data);
    else {
      writeId(node.type);
      node.chunks.forEach(writeNode);
    }
    const size = out.length - start;
    out.patch(start - 4, () => out.u32be(size)).fill(size & 1);
  };
  writeNode(group);
  return out.finish();
}

/** The group's own first chunk with this id. */
export function findChunk(group: IffGroup, id: string): IffChunk | undefined {
  return findChunks(group, id)[0];
}

/** The group's own chunks with this id, in order. */
export function findChunks(group: IffGroup, id: string): IffChunk[] {
  return group.chunks.filter((node): node is IffChunk => node.id === id && "data" in node);
}

/** The outermost FORMs of a type, at any depth. Each also gets the chunks that a LIST's PROP shares with it. */
export function findForms(group: IffGroup, type: string): IffGroup[] {
  const search = (node: IffGroup, shared: IffNode[]): IffGroup[] => {
    if (node.id === "FORM" && node.type === type) return [{ ...node, chunks: overlay(shared, node.chunks) }];
    const groups = node.chunks.filter((child) => "chunks" in child);
    const properties = groups.find((child) => child.id === "PROP" && child.type === type)?.chunks ?? [];
    return groups.flatMap((child) => search(child, overlay(shared, properties)));
  };
  return search(group, []);
}

/** The chunks of `over`, after those of `under` whose id it lacks. */
export function overlay(under: readonly IffNode[], over: readonly IffNode[]): IffNode[] {
  const replaced = new Set(over.map(({ id }) => id));
  return [...under.filter(({ id }) => !replaced.has(id)), ...over];
}

/** Whether a file is a FORM of this type, or a LIST or CAT that says it holds them. */
export function isIffOf(bytes: Uint8Array, type: string): boolean {
  if (!isGroupId(idAt(bytes, 0))) return false;
  return (
    hasMagic(bytes, type, 8) || (!hasMagic(bytes, "FORM") && isGroupId(idAt(bytes, 12)) && hasMagic(bytes, type, 20))
  );
}

export function form(type: string, chunks: IffNode[]): IffGroup {
  return { id: "FORM", type, chunks };
}

export function chunk(id: string, write: (out: ByteWriter) => unknown): IffChunk {
  const out = new ByteWriter();
  write(out);
  return { id, data: out.finish() };
}

/** A reader whose errors give offsets in the file. */
export function chunkReader({ data, offset }: IffChunk): ByteReader {
  return new ByteReader(data, offset);
}

export function requireChunk(group: IffGroup, id: string): ByteReader {
  const found = findChunk(group, id);
  if (found) return chunkReader(found);
  throw badInput(`the ${group.type.trim()} has no ${id} chunk`, { remedy: "the file is cut off or damaged" });
}
