; Power-on, and the little of BASIC that starts a program.

!zone
reset           sei
                cld
                ldx #$ff
                txs
                ldx #4
-               lda $8004,x
                cmp .signature,x
                bne +
                dex
                bpl -
                jmp ($8000)
+               jsr set_up_io
                jsr set_up_memory
                jsr restore_vectors
                jsr set_up_screen
                cli
                jmp ($a000)
.signature      !pet "CBM80"

!zone
set_up_io       ldy #0
-               ldx .registers,y
                lda .values,y
                sta cia1,x
                lda .values + 1,y
                sta cia2,x
                iny
                iny
                cpy #.values - .registers
                bne -
                lda #0
                sta sid_volume
                lda #$e7
                sta $01
                lda #$2f
                sta $00
start_jiffies   ldx #<16421                     ; a sixtieth of a second
                ldy #>16421
                lda is_pal
                bne +
                ldx #<17045
                ldy #>17045
+               stx cia1 + 4
                sty cia1 + 5
                lda #$81
                sta cia1 + 13
                lda #$11
                sta cia1 + 14
                rts
.registers      !word 13, 14, 15, 0, 2, 3
.values         !byte $7f,$7f, $08,$08, $08,$08, $7f,$17, $ff,$3f, $00,$00

set_up_memory   lda #0
                tax
-               sta $0200,x
                sta $0300,x
                cpx #2
                bcc +
                sta $00,x
+               inx
                bne -
                lda #$04
                sta screen_page
                lda #$08
                sta memory_bottom + 1
                lda #$a0
                sta memory_top + 1
                rts

; Only a PAL frame gets as far as line $120.
set_up_screen   jsr set_up_editor
                ldx #0
-               bit vic_control
                bpl -
-               lda vic_raster
                cmp #$20
                bne +
                ldx #1
+               bit vic_control
                bmi -
                stx is_pal
                jmp start_jiffies

cold_start      jsr set_basic_vectors
                jsr set_up_basic
                ldx #$fb
                txs
                jmp MAIN

!zone
set_basic_vectors
                ldx #11
-               lda .vectors,x
                sta basic_vectors,x
                dex
                bpl -
                rts
.vectors        !word $e38b, MAIN_DEFAULT, $a57c, $a71a, $a7e4, $ae86

set_up_basic    ldx #1
                stx program_start
                dex
                stx $0800
                stx $0801
                stx $0802
                stx basic_top
                stx string_bottom
                lda memory_bottom + 1
                sta program_start + 1
                lda memory_top + 1
                sta basic_top + 1
                sta string_bottom + 1
                rts

!zone
ready           lda #<.text
                ldy #>.text
                jsr print_string
                cli
                jmp MAIN
.text           !text return, "READY.", return, 0

run             ldx #$f8
                txs
                jsr rewind
                jmp NEXT_STATEMENT

rewind          ldx program_start
                ldy program_start + 1
                txa
                bne +
                dey
+               dex
                stx text_pointer
                sty text_pointer + 1
                rts

enter_sys       lda sys_registers + 3
                pha
                lda sys_registers
                ldx sys_registers + 1
                ldy sys_registers + 2
                plp
                jmp (sys_address)

leave_sys       php
                sta sys_registers
                stx sys_registers + 1
                sty sys_registers + 2
                pla
                sta sys_registers + 3
                jmp NEXT_STATEMENT

!if * > BASIC_WARM_START { !error "start.asm has outgrown its place" }
