import { byteLines, type Listing, NOTICE, paragraphs } from "./symbols.ts";

interface Dialect {
  /** The usual one for its files. */
  extension: string;
  comment(text: string): string;
  constant(name: string, value: number): string;
  /** Makes a label visible to the linker, where there is one. */
  publish?(label: string): string;
  /** Comes before the data, which otherwise goes wherever the including file is. */
  placement?: readonly string[];
  bytes: string;
  radix: string;
}

const semicolon = (text: string): string => `; ${text}`;
const assignment = (name: string, value: number): string => `${name} = ${value}`;

export const DIALECTS = {
  ca65: {
    extension: "s",
    comment: semicolon,
    constant: assignment,
    publish: (label) => `\t.export ${label}`,
    bytes: ".byte",
    radix: "$",
  },
  acme: { extension: "a", comment: semicolon, constant: assignment, bytes: "!byte", radix: "$" },
  kickassembler: {
    extension: "asm",
    comment: (text) => `// ${text}`,
    // Unlike a .const, a .label can be used above the line that defines it.
    constant: (name, value) => `.label ${name} = ${value}`,
    bytes: ".byte",
    radix: "$",
  },
  vasm: {
    extension: "s",
    comment: semicolon,
    constant: (name, value) => `${name} equ ${value}`,
    publish: (label) => `\txdef ${label}`,
    placement: ["\teven"],
    bytes: "dc.b",
    radix: "$",
  },
  gas: {
    extension: "s",
    // The only comment that GNU as takes for every processor.
    comment: (text) => `/* ${text} */`,
    constant: (name, value) => `\t.equ ${name}, ${value}`,
    publish: (label) => `\t.globl ${label}`,
    placement: ["\t.ifdef RETROSHOT_CHIP", '\t.section .datachip.MEMF_CHIP,"aw"', "\t.endif", "\t.balign 2"],
    bytes: ".byte",
    radix: "0x",
  },
} satisfies Record<string, Dialect>;

export function assemblyText({ start, blocks, constants }: Listing, dialect: Dialect): string {
  const labels = new Set([start, ...blocks.map(({ label }) => label)]);
  const data = blocks.flatMap(({ label, bytes }) => [
    ...(label === start ? [] : [`${label}:`]),
    ...byteLines(bytes, dialect.radix).map((line) => `\t${dialect.bytes} ${line}`),
  ]);
  return paragraphs(
    [dialect.comment(NOTICE)],
    constants.map(([name, value]) => dialect.constant(name, value)),
    dialect.publish ? [...labels].map(dialect.publish) : [],
    [...(dialect.placement ?? []), `${start}:`, ...data],
  );
}
