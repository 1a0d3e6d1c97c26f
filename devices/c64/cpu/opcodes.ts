// The NMOS 6502's 256 opcodes. Each row is one high nibble, in two halves.

const MATRIX = `
  BRK     ORA izx JAM     SLO izx NOP zp  ORA zp  ASL zp  SLO zp
  PHP     ORA imm ASL acc ANC imm NOP abs ORA abs ASL abs SLO abs
  BPL     ORA izy JAM     SLO izy NOP zpx ORA zpx ASL zpx SLO zpx
  CLC imp ORA aby NOP imp SLO aby NOP abx ORA abx ASL abx SLO abx
  JSR     AND izx JAM     RLA izx BIT zp  AND zp  ROL zp  RLA zp
  PLP     AND imm ROL acc ANC imm BIT abs AND abs ROL abs RLA abs
  BMI     AND izy JAM     RLA izy NOP zpx AND zpx ROL zpx RLA zpx
  SEC imp AND aby NOP imp RLA aby NOP abx AND abx ROL abx RLA abx
  RTI     EOR izx JAM     SRE izx NOP zp  EOR zp  LSR zp  SRE zp
  PHA     EOR imm LSR acc ALR imm JMP abs EOR abs LSR abs SRE abs
  BVC     EOR izy JAM     SRE izy NOP zpx EOR zpx LSR zpx SRE zpx
  CLI     EOR aby NOP imp SRE aby NOP abx EOR abx LSR abx SRE abx
  RTS     ADC izx JAM     RRA izx NOP zp  ADC zp  ROR zp  RRA zp
  PLA     ADC imm ROR acc ARR imm JMP ind ADC abs ROR abs RRA abs
  BVS     ADC izy JAM     RRA izy NOP zpx ADC zpx ROR zpx RRA zpx
  SEI     ADC aby NOP imp RRA aby NOP abx ADC abx ROR abx RRA abx
  NOP imm STA izx NOP imm SAX izx STY zp  STA zp  STX zp  SAX zp
  DEY imp NOP imm TXA imp ANE imm STY abs STA abs STX abs SAX abs
  BCC     STA izy JAM     SHA izy STY zpx STA zpx STX zpy SAX zpy
  TYA imp STA aby TXS imp TAS aby SHY abx STA abx SHX aby SHA aby
  LDY imm LDA izx LDX imm LAX izx LDY zp  LDA zp  LDX zp  LAX zp
  TAY imp LDA imm TAX imp LXA imm LDY abs LDA abs LDX abs LAX abs
  BCS     LDA izy JAM     LAX izy LDY zpx LDA zpx LDX zpy LAX zpy
  CLV imp LDA aby TSX imp LAS aby LDY abx LDA abx LDX aby LAX aby
  CPY imm CMP izx NOP imm DCP izx CPY zp  CMP zp  DEC zp  DCP zp
  INY imp CMP imm DEX imp SBX imm CPY abs CMP abs DEC abs DCP abs
  BNE     CMP izy JAM     DCP izy NOP zpx CMP zpx DEC zpx DCP zpx
  CLD imp CMP aby NOP imp DCP aby NOP abx CMP abx DEC abx DCP abx
  CPX imm SBC izx NOP imm ISC izx CPX zp  SBC zp  INC zp  ISC zp
  INX imp SBC imm NOP imp SBC imm CPX abs SBC abs INC abs ISC abs
  BEQ     SBC izy JAM     ISC izy NOP zpx SBC zpx INC zpx ISC zpx
  SED imp SBC aby NOP imp ISC aby NOP abx SBC abx INC abx ISC abx`;

/** How an instruction finds its operand. With `own` it has bus cycles that no other shares. */
export const Mode = {
  own: 0,
  imp: 1,
  acc: 2,
  imm: 3,
  zp: 4,
  zpx: 5,
  zpy: 6,
  abs: 7,
  abx: 8,
  aby: 9,
  ind: 10,
  izx: 11,
  izy: 12,
} as const;

export const OPCODES: readonly { mnemonic: string; mode: number }[] = Array.from(
  MATRIX.matchAll(/([A-Z]{3})(?: ([a-z]+))?/g),
  ([, mnemonic, mode = "own"]) => ({ mnemonic, mode: Mode[mode as keyof typeof Mode] }),
);
