// A Lua 5.4 state on wasmoon's raw C API, which is several times quicker than its bindings for a call on every pixel.
import { decodeText, encodeText } from "../core/text.ts";

/** The exports of the WebAssembly module that are used here. All pointers are offsets into `HEAPU8`. */
interface RawApi {
  HEAPU8: Uint8Array;
  addFunction(host: (...args: number[]) => number, signature: string): number;
  _realloc(pointer: number, size: number): number;
  _free(pointer: number): void;
  _lua_newstate(allocator: number, data: number): number;
  _luaL_openlibs(state: number): void;
  _luaL_loadbufferx(state: number, code: number, size: number, name: number, mode: number): number;
  _lua_pcallk(state: number, args: number, results: number, handler: number, context: number, next: number): number;
  _lua_gettop(state: number): number;
  _lua_type(state: number, index: number): number;
  _lua_checkstack(state: number, room: number): number;
  _luaL_checknumber(state: number, index: number): number;
  _luaL_checklstring(state: number, index: number, size: number): number;
  _lua_pushnil(state: number): void;
  _lua_pushboolean(state: number, value: number): void;
  _lua_pushinteger(state: number, value: bigint): void;
  _lua_pushnumber(state: number, value: number): void;
  _lua_pushlstring(state: number, text: number, size: number): void;
  _lua_pushcclosure(state: number, host: number, upvalues: number): void;
  _lua_setglobal(state: number, name: number): void;
  _luaL_where(state: number, level: number): void;
  _lua_concat(state: number, count: number): void;
  _lua_error(state: number): number;
}

export type LuaValue = number | boolean | string | Uint8Array | undefined;

/** A call's arguments, counted from 1. One of the wrong type is a Lua error. */
export interface Arguments {
  count(): number;
  number(index: number): number;
  /** Cut towards zero, as GrafX2's C does. */
  integer(index: number): number;
  bytes(index: number): Uint8Array;
  text(index: number): string;
}

// biome-ignore lint/suspicious/noConfusingVoidType: most calls return nothing
export type HostFunction = (args: Arguments) => LuaValue | LuaValue[] | void;

/** Thrown by a host function to raise a Lua error, which a script may catch. */
export class ScriptFailure extends Error {}

const SMALL_INTEGERS = Array.from({ length: 256 }, (_, value) => BigInt(value));

export async function loadLua(): Promise<RawApi> {
  const { default: wasmoon } = await import("wasmoon");
  return (await wasmoon.LuaWasm.initialize()).module as unknown as RawApi;
}

export class Lua {
  private readonly api: RawApi;
  private readonly main: number;
  private readonly sizeSlot: number;
  /** The coroutine whose call is being served. */
  private caller: number;

  private readonly args: Arguments = {
    count: () => this.api._lua_gettop(this.caller),
    number: (index) => this.api._luaL_checknumber(this.caller, index),
    integer: (index) => Math.trunc(this.api._luaL_checknumber(this.caller, index)) || 0,
    bytes: (index) => {
      const start = this.api._luaL_checklstring(this.caller, index, this.sizeSlot);
      return this.api.HEAPU8.slice(start, start + new DataView(this.api.HEAPU8.buffer).getUint32(this.sizeSlot, true));
    },
    text: (index) => decodeText(this.args.bytes(index)),
  };

  /** All the standard libraries are open: whoever runs a script must take away what it may not have. */
  constructor(api: RawApi, maxMemory: number) {
    this.api = api;
    this.sizeSlot = api._realloc(0, 4);
    let used = 0;
    const allocate = (_data: number, pointer: number, oldSize: number, size: number): number => {
      const growth = (size >>> 0) - (pointer ? oldSize : 0);
      if (growth > 0 && used + growth > maxMemory) return 0;
      if (size === 0) api._free(pointer);
      const moved = size === 0 ? 0 : api._realloc(pointer, size);
      if (moved || size === 0) used += growth;
      return moved;
    };
    this.main = api._lua_newstate(api.addFunction(allocate, "iiiii"), 0);
    this.caller = this.main;
    api._luaL_openlibs(this.main);
  }

  define(name: string, host: HostFunction): void {
    const serve = (state: number): number => {
      this.caller = state;
      try {
        const result = host(this.args);
        if (!Array.isArray(result)) return result === undefined ? 0 : this.push(state, result);
        this.api._lua_checkstack(state, result.length);
        for (const value of result) this.push(state, value);
        return result.length;
      } catch (error) {
        // Lua's own errors pass through here as well, on their way to a pcall.
        if (!(error instanceof ScriptFailure)) throw error;
        this.api._luaL_where(state, 1);
        this.push(state, `${name}: ${error.message}`);
        this.api._lua_concat(state, 2);
        return this.api._lua_error(state);
      }
    };
    this.api._lua_pushcclosure(this.main, this.api.addFunction(serve, "ii"), 0);
    this.withBytes(`${name}\0`, (pointer) => this.api._lua_setglobal(this.main, pointer));
  }

  /** Runs source code with arguments, and gives its error message if it fails. */
  run(source: string, name: string, values: readonly LuaValue[]): string | undefined {
    const { api, main } = this;
    const load = (code: number, size: number): number =>
      this.withBytes(`=${name}\0`, (title) => api._luaL_loadbufferx(main, code, size, title, 0));
    let failed = this.withBytes(source, load);
    if (!failed) {
      for (const value of values) this.push(main, value);
      failed = api._lua_pcallk(main, values.length, 0, 0, 0, 0);
    }
    this.caller = main;
    return failed ? this.args.text(-1) : undefined;
  }

  private push(state: number, value: LuaValue): 1 {
    const { api } = this;
    if (typeof value === "number") {
      if (Number.isSafeInteger(value)) api._lua_pushinteger(state, SMALL_INTEGERS[value] ?? BigInt(value));
      else api._lua_pushnumber(state, value);
    } else if (typeof value === "boolean") api._lua_pushboolean(state, Number(value));
    else if (value === undefined) api._lua_pushnil(state);
    else this.withBytes(value, (pointer, size) => api._lua_pushlstring(state, pointer, size));
    return 1;
  }

  private withBytes<Result>(content: string | Uint8Array, use: (pointer: number, size: number) => Result): Result {
    const bytes = typeof content === "string" ? encodeText(content) : content;
    const pointer = this.api._realloc(0, bytes.length + 1);
    this.api.HEAPU8.set(bytes, pointer);
    try {
      return use(pointer, bytes.length);
    } finally {
      this.api._free(pointer);
    }
  }
}
