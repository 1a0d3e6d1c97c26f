import { byteLines, type Listing, NOTICE, paragraphs } from "./symbols.ts";

// The output is C89, for cc65 and the Amiga's and Cybiko's old compilers.

/** Sections are offsets into one array, because a linker may part or reorder several. */
function definition({ start, size, blocks }: Listing, storage: string): string[] {
  return [
    "#ifndef RETROSHOT_DATA",
    "#ifdef __GNUC__",
    "#define RETROSHOT_DATA __attribute__((aligned(2), unused))",
    "#else",
    "#define RETROSHOT_DATA",
    "#endif",
    "#endif",
    "",
    `${storage}RETROSHOT_DATA const unsigned char ${start}[${size}] = {`,
    ...blocks.flatMap(({ label, bytes }) => [
      ...(label === start ? [] : [`  /* ${label} */`]),
      ...byteLines(bytes, "0x").map((line) => `  ${line},`),
    ]),
    "};",
  ];
}

function declaration({ start, size }: Listing): string[] {
  return ["#ifdef __cplusplus", 'extern "C"', "#else", "extern", "#endif", `const unsigned char ${start}[${size}];`];
}

function header({ prefix, start, blocks, constants }: Listing, data: string[]): string {
  const guard = `RETROSHOT_${prefix.toUpperCase()}_INCLUDED`;
  return paragraphs(
    [`/* ${NOTICE} */`],
    [`#ifndef ${guard}`, `#define ${guard}`],
    constants.map(([name, value]) => `#define ${name} ${value < 0 ? `(${value})` : value}`),
    data,
    blocks.flatMap(({ label, offset }) => (label === start ? [] : [`#define ${label} (${start} + ${offset})`])),
    ["#endif"],
  );
}

/** It does not include its header, whose file name C may have no way to spell. */
export function cSource(listing: Listing): string {
  return paragraphs([`/* ${NOTICE} */`], declaration(listing), definition(listing, ""));
}

export function cHeader(listing: Listing): string {
  return header(listing, declaration(listing));
}

/** A header that holds the data too. */
export function cHeaderAlone(listing: Listing): string {
  return header(listing, definition(listing, "static "));
}
