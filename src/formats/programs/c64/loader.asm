; The start of both viewers: a SYS line, and a loop that copies the blocks that follow the program to their places.
; A block is an address, a size and that many bytes. Registers are set the same way. A size of 0 ends the list.

source  = $fb
target  = $fd
size    = $22

* = $0801
        !word +, 10
        !text $9e, "2061", 0
+       !word 0

        sei
        lda #<blocks
        sta source
        lda #>blocks
        sta source + 1
next_block
        ldy #3
        lda (source),y
        sta size + 1
        dey
        lda (source),y
        sta size
        ora size + 1
        beq show
        dey
        lda (source),y
        sta target + 1
        dey
        lda (source),y
        sta target
        lda #4
        jsr skip
        ldx size + 1
        beq last_page
-       lda (source),y
        sta (target),y
        iny
        bne -
        inc source + 1
        inc target + 1
        dex
        bne -
        beq last_page
-       lda (source),y
        sta (target),y
        iny
last_page
        cpy size
        bne -
        tya
        jsr skip
        jmp next_block

skip    clc
        adc source
        sta source
        bcc +
        inc source + 1
+       rts

; Resets the machine if the space bar is down.
check_space
        lda $dc01
        and #$10
        beq +
        rts
+       sei
        lda #0
        sta $d01a
        lda #$37
        sta $01
        jmp ($fffc)
