/** trackdisk.device, the only device. Each request is done at once, and the disk is write-protected. */
import { TRACK_SIZE } from "../floppy/mfm.ts";
import { type Call, type Calls, type Kernel, nothing, Refusal, zero } from "./kernel.ts";
import { IO_REQUEST } from "./structures.ts";

export const TRACKDISK = "trackdisk.device";

const ERROR = { badLength: -4, writeProtected: 28, noDisk: 29, badUnit: 32 } as const;
const COMMAND = {
  read: 2,
  write: 3,
  motor: 9,
  seek: 10,
  format: 11,
  changeState: 14,
  protection: 15,
  tracks: 19,
} as const;
/** CMD_RESET, CMD_UPDATE, CMD_CLEAR, CMD_STOP, CMD_START, CMD_FLUSH, TD_REMOVE and TD_CHANGENUM. */
const WITHOUT_EFFECT = [1, 4, 5, 6, 7, 8, 12, 13];

function read({ board: { drive }, memory }: Kernel, request: number): number {
  const [length, offset] = [memory.u32(request + IO_REQUEST.length), memory.u32(request + IO_REQUEST.offset)];
  if (!drive.disk) return ERROR.noDisk;
  if (offset + length > drive.disk.length) return ERROR.badLength;
  memory.setBytes(memory.u32(request + IO_REQUEST.data), drive.disk.subarray(offset, offset + length));
  memory.set32(request + IO_REQUEST.actual, length);
  drive.motor = true;
  drive.cylinder = Math.trunc((offset + length - 1) / (2 * TRACK_SIZE));
  return 0;
}

/** Gives the error code. */
function perform(kernel: Kernel, request: number): number {
  const { memory } = kernel;
  const { drive } = kernel.board;
  const command = memory.u16(request + IO_REQUEST.command) & 0x7fff;
  const answer = (actual: number): number => {
    memory.set32(request + IO_REQUEST.actual, actual);
    return 0;
  };
  switch (command) {
    case COMMAND.read:
      return read(kernel, request);
    case COMMAND.write:
    case COMMAND.format:
      return ERROR.writeProtected;
    case COMMAND.motor: {
      const { motor } = drive;
      drive.motor = memory.u32(request + IO_REQUEST.length) !== 0;
      return answer(+motor);
    }
    case COMMAND.seek:
      drive.cylinder = Math.min(Math.trunc(memory.u32(request + IO_REQUEST.offset) / (2 * TRACK_SIZE)), 79);
      return 0;
    case COMMAND.changeState:
      return answer(drive.disk ? 0 : 1);
    case COMMAND.protection:
      return answer(1);
    case COMMAND.tracks:
      return answer(160);
    default:
      if (WITHOUT_EFFECT.includes(command)) return answer(0);
      throw new Refusal(`the program sent command ${command} to ${TRACKDISK}, which the Kickstart stand-in lacks`);
  }
}

function finish({ memory }: Kernel, request: number, error: number): number {
  memory.set8(request + IO_REQUEST.error, error);
  return error;
}

const doIo: Call = (kernel, { a1 }) => finish(kernel, a1, perform(kernel, a1));

export const DEVICE_CALLS: Calls = {
  OpenDevice(kernel, { a0, a1, d0 }) {
    const name = kernel.memory.text(a0);
    if (name !== TRACKDISK)
      throw new Refusal(`the program called exec.library OpenDevice for ${name}, which the Kickstart stand-in lacks`);
    kernel.memory.set32(a1 + IO_REQUEST.device, kernel.open(TRACKDISK));
    return finish(kernel, a1, d0 === 0 ? 0 : ERROR.badUnit);
  },
  CloseDevice: nothing,
  DoIO: doIo,
  SendIO: doIo,
  CheckIO: (_, { a1 }) => a1,
  WaitIO: ({ memory }, { a1 }) => (memory.u8(a1 + IO_REQUEST.error) << 24) >> 24,
  AbortIO: zero,
};
