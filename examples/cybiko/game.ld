/* A boot image: a signature, the entry address, then everything else. */
OUTPUT_FORMAT("coff-h8300")
OUTPUT_ARCH(h8300s)
ENTRY(_main)
SECTIONS {
  .text 0x480000 : { LONG(0x1234abcd) LONG(_main) *(.text) *(.rodata) *(.data) *(.bss) *(COMMON) }
}
