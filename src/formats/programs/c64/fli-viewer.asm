; Shows FLI and AFLI, on PAL and NTSC.
;
; Only raster lines 48 to 247 can be bad lines, so the picture stands three lines higher than usual. The upper and
; lower borders are opened for it, and covered with empty characters on a background of the border's colour.

BACKGROUNDS = $9000             ; one for each line
EMPTY_CHARACTERS = $6000        ; 2 KB in bank 1, where $D018 points after the last line
EMPTY_IDLE_BYTE = $7fff
lines   = $8000                 ; the unrolled loop
hook    = $00f7                 ; in page 0, since the vector's high byte is also bank 3's idle graphics
scratch = $02
is_pal  = $02a6

!source "loader.asm"

show    lda is_pal
        bne +
        lda #$e6                ; INC in place of BIT: an NTSC line is two cycles longer
        sta padding
+       lda #<lines
        sta target
        lda #>lines
        sta target + 1
        ldx #0
unroll  lda BACKGROUNDS,x
        sta background + 1
        txa
        and #7
        ora #$38
        sta scroll + 1
        asl
        asl
        asl
        asl
        and #$70
        ora #$08
        sta pointers + 1
        ldy #line_end - line - 1
-       lda line,y
        sta (target),y
        dey
        bpl -
        lda target
        clc
        adc #line_end - line
        sta target
        bcc +
        inc target + 1
+       inx
        cpx #200
        bne unroll
        ldy #ending_end - ending - 1
-       lda ending,y
        sta (target),y
        dey
        bpl -

        lda #$4c
        sta hook
        lda #<interrupt
        sta hook + 1
        lda #>interrupt
        sta hook + 2
        lda #<hook
        sta $fffe
        lda #>hook
        sta $ffff
        lda #<return
        sta $fffa
        lda #>return
        sta $fffb
        lda #$7f
        sta $dc0d
        lda $dc0d
        lda #47
        sta $d012
        lda #1
        sta $d01a
-       bit $d011               ; start below the picture, with nothing pending
        bpl -
        sta $d019
        lda #$17
        sta $d011
        cli
-       jmp -

; It starts in cycle 10, 11 or 12 of line 47, so line 48 is made bad in cycle 11, 12 or 13: early enough to start the
; first row, late enough to stop the processor at once. From there on each line's stop keeps the next in time.
!align 15, 0
interrupt
        ldx #4
-       dex
        bne -
        bit scratch
        asl $d019
        lda #$94                ; bank 3
        sta $dd00
        jmp lines

; One line takes 23 cycles, and ends in cycle 14. The opcode that follows, LDA #, gives the FLI bug its colour 9.
line
background
        lda #0
        sta $d021
        nop
padding bit scratch
pointers
        lda #0
        sta $d018
scroll  lda #0
        sta $d011
line_end

ending  lda #$96                ; bank 1
        jmp below
ending_end

below   sta $dd00
        lda $d020
        sta $d021
        lda #$17                ; text, and 24 rows: the border has missed its line
        sta $d011
        jsr check_space
return  rti

blocks
