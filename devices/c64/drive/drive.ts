// A write-protected disk drive, as its DOS looks from the serial bus: files, the directory, block reads and the error
// channel. It answers at once. The 1541's own processor is not emulated, so fast loaders cannot run.

import { bytesOf, type Disk, findFile, listing } from "./disk.ts";

export const DRIVE_NUMBER = 8;
const SAVE_CHANNEL = 1;
const COMMAND_CHANNEL = 15;

// The high nibble of a secondary address.
const OPEN = 0xf0;
const CLOSE = 0xe0;

const OK = "00, OK,00,00";
const WRITE_PROTECTED = "26,WRITE PROTECT ON,00,00";

/** An open channel keeps the name of its data, not the data, so that saved states stay small. */
class Channel {
  static readonly STATE = ["source", "position"] as const;

  /** A file's name, `$`, `#track,sector`, or empty if it is closed. */
  source = "";
  position = 0;
}

export class Drive {
  static readonly STATE = ["secondary", "received", "status", "runsCode"] as const;

  secondary = 0;
  /** The name or command so far. */
  received = "";
  status = "73,CBM DOS V2.6 1541,00,00";
  /** The program has told the drive to run code of its own. */
  runsCode = false;
  readonly channels = Array.from({ length: 16 }, () => new Channel());
  private readonly disk: Disk;
  private readonly contents = new Map<string, Uint8Array>();

  constructor(disk: Disk = { name: "", id: "", freeBlocks: 0, files: [] }) {
    this.disk = disk;
  }

  /** A whole file at once. */
  load(name: string): Uint8Array | undefined {
    const data = this.contentOf(name);
    this.report(data ? OK : findFile(this.disk, name) ? "23,READ ERROR,00,00" : "62,FILE NOT FOUND,00,00");
    return data;
  }

  address(secondary: number): void {
    this.secondary = secondary;
    this.received = "";
    if ((secondary & 0xf0) === CLOSE) this.channels[secondary & 15].source = "";
  }

  receive(byte: number): void {
    if (this.received.length < 64) this.received += String.fromCharCode(byte);
  }

  stopListening(): void {
    const { received, secondary } = this;
    this.received = "";
    if (received === "") return;
    if ((secondary & 15) === COMMAND_CHANNEL) this.obey(received);
    else if ((secondary & 0xf0) === OPEN) this.open(secondary & 15, received);
  }

  /** The next byte of the addressed channel, or undefined if it has none. */
  send(): { byte: number; last: boolean } | undefined {
    const isStatus = (this.secondary & 15) === COMMAND_CHANNEL;
    const channel = this.channels[this.secondary & 15];
    const data = isStatus ? bytesOf(`${this.status}\r`) : this.contentOf(channel.source);
    if (!data || channel.position >= data.length) return undefined;
    const byte = data[channel.position++];
    const last = channel.position === data.length;
    if (isStatus && last) this.report(OK);
    return { byte, last };
  }

  private open(number: number, name: string): void {
    const writing = number === SAVE_CHANNEL || /,[WA][^,]*$/.test(name);
    if (writing || name.startsWith("#")) this.report(writing ? WRITE_PROTECTED : OK);
    else this.load(name);
    Object.assign(this.channels[number], { source: this.status === OK ? name : "", position: 0 });
  }

  private obey(command: string): void {
    const [channel = 0, ...numbers] = command.slice(2).match(/\d+/g)?.map(Number) ?? [];
    this.report(OK);
    if (/^(M-E|B-E|U[3-8C-H]|&)/.test(command)) {
      this.runsCode = true;
    } else if (/^(U[1A]|B-R)/.test(command)) {
      const source = `#${numbers[1]},${numbers[2]}`;
      Object.assign(this.channels[channel & 15], { source, position: command.startsWith("B") ? 1 : 0 });
      if (!this.contentOf(source)) this.report("66,ILLEGAL TRACK OR SECTOR,00,00");
    } else if (command.startsWith("B-P")) {
      this.channels[channel & 15].position = (numbers[0] ?? 0) & 0xff;
    } else if (/^([SNRCV]|U[2B]|B-[WAF])/.test(command)) {
      this.report(WRITE_PROTECTED);
    } else if (!/^(I|U|M-[RW])/.test(command)) {
      this.report("31,SYNTAX ERROR,00,00");
    }
  }

  private report(status: string): void {
    this.status = status;
    this.channels[COMMAND_CHANNEL].position = 0;
  }

  private contentOf(source: string): Uint8Array | undefined {
    if (source === "") return undefined;
    if (source.startsWith("#")) {
      const [track, sector] = source.slice(1).split(",").map(Number);
      return this.disk.sector?.(track, sector);
    }
    const data =
      this.contents.get(source) ?? (source.startsWith("$") ? listing(this.disk) : findFile(this.disk, source)?.read());
    if (data) this.contents.set(source, data);
    return data;
  }
}
