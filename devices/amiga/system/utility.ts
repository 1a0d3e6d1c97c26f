/** utility.library's long arithmetic, which C compilers use on a 68000. */
import { type Call, type Library, libraryFunctions, Refusal } from "./kernel.ts";

const NAMES = `
FindTagItem GetTagData PackBoolTags NextTagItem FilterTagChanges MapTags AllocateTagItems CloneTagItems FreeTagItems
RefreshTagItemClones TagInArray FilterTagItems CallHookPkt - - Amiga2Date Date2Amiga CheckDate SMult32 UMult32 SDivMod32
UDivMod32 Stricmp Strnicmp ToUpper ToLower`;

const multiply: Call = (_, { d0, d1 }) => Math.imul(d0, d1);

function divide(interpret: (value: number) => number): Call {
  return ({ cpu }, { d0, d1 }) => {
    if (d1 === 0)
      throw new Refusal("the program asked utility.library to divide by zero", "a real Amiga would crash too");
    cpu.registers[1] = interpret(d0) % interpret(d1);
    return Math.trunc(interpret(d0) / interpret(d1));
  };
}

export const UTILITY: Library = {
  name: "utility.library",
  functions: libraryFunctions(NAMES),
  calls: {
    SMult32: multiply,
    UMult32: multiply,
    SDivMod32: divide((value) => value | 0),
    UDivMod32: divide((value) => value),
  },
};
