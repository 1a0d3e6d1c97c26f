; The screen editor: PETSCII with its colour, cursor, case and reverse codes. Every row is a line of its own.

set_up_vic      lda #screen_device
                sta output_device
                lda #0
                sta input_device
                ldx #$2e
-               lda vic_defaults,x
                sta vic,x
                dex
                bpl -
                rts

set_up_editor   jsr set_up_vic
                lda #0
                sta case_locked
                sta cursor_shown
                lda #10
                sta key_buffer_size
                sta repeat_delay
                sta repeat_speed
                sta blink_countdown
                sta cursor_off
                lda #no_key
                sta last_key
                sta current_key
                lda #14
                sta text_color

clear_screen    lda screen_page
                ora #$80
                tay
                ldx #0
-               sty row_pages,x
                jsr clear_row
                ldy row_pages,x
                lda row_offsets,x
                cmp #256 - 40
                bcc +
                iny
+               inx
                cpx #25
                bne -

home            ldx #0
                ldy #0
                clc
plot            bcs +
                stx row
                sty column
                jsr point_at_cursor
+               ldx row
                ldy column
                rts

point_at_cursor ldx row
                lda #39
                sta last_column
point_at_row    lda row_offsets,x
                sta screen_row
                lda row_pages,x
                and #3
                ora screen_page
                sta screen_row + 1
point_at_colors lda screen_row
                sta color_row
                lda screen_row + 1
                and #3
                ora #>color_ram
                sta color_row + 1
                rts

; Clears row X.
clear_row       jsr point_at_row
                ldy #39
-               jsr blank
                dey
                bpl -
                rts

blank           lda #' '
put             sta (screen_row),y
                lda text_color
                sta (color_row),y
                rts

scroll_up       ldx #3
-               lda other_row,x
                pha
                dex
                bpl -
                inx
                jsr point_at_row
--              ldy #1
-               lda screen_row,y
                sta other_row,y
                lda color_row,y
                sta other_colors,y
                dey
                bpl -
                inx
                jsr point_at_row
                ldy #39
-               lda (screen_row),y
                sta (other_row),y
                lda (color_row),y
                sta (other_colors),y
                dey
                bpl -
                cpx #24
                bne --
                jsr clear_row
                ldx #0
-               pla
                sta other_row,x
                inx
                cpx #4
                bne -
                jmp point_at_cursor

; Prints A, and keeps all registers. Like Commodore's, it leaves interrupts enabled.
print           sta character
                pha
                txa
                pha
                tya
                pha
                jsr print_character
                pla
                tay
                pla
                tax
                pla
                clc
                cli
                rts

!zone
print_character lda character
                and #$7f
                cmp #' '
                bcc .control
                lda character
                cmp #'"'
                bne +
                lda quoted
                eor #1
                sta quoted
+               lda character
                cmp #255                        ; pi has two codes
                bne +
                lda #$de
+               pha
                lsr
                lsr
                lsr
                lsr
                lsr
                tax
                pla
                and #$1f
                ora .screen_codes,x
                ldx reverse
                beq .show
.show_reversed  ora #$80
.show           ldy column
                jsr put
cursor_right    inc column
                lda column
                cmp #40
                bcs next_row
                rts
; The screen codes of each 32 of PETSCII's.
.screen_codes   !byte $00, $20, $00, $40, $40, $60, $40, $60

.control        cmp #return
                beq new_line
                ldx character
                cpx #delete
                beq .obey
                ldy quoted
                beq .obey
                cpx #$80
                bcc .show_reversed
                ora #$40
                bne .show_reversed
.obey           txa
                ldx #.colors_end - .colors - 1
-               cmp .colors,x
                beq .set_color
                dex
                bpl -
                ldx #.codes_end - .codes - 3
-               cmp .codes,x
                beq .call
                dex
                dex
                dex
                bpl -
                rts
.set_color      stx text_color
                rts
.call           lda .codes + 2,x
                pha
                lda .codes + 1,x
                pha
                rts

new_line        lda #0
                sta reverse
                sta quoted
next_row        lda #0
                sta column
cursor_down     lda row
                cmp #24
                bcc +
                jmp scroll_up
+               inc row
                jmp point_at_cursor

cursor_left     dec column
                bpl +
                inc column
                lda row
                beq +
                lda #39
                sta column
cursor_up       lda row
                beq +
                dec row
                jmp point_at_cursor
+               rts

.delete         lda column
                ora row
                beq +
                jsr cursor_left
                ldy column
-               cpy #39
                bcs .blank
                iny
                lda (screen_row),y
                tax
                lda (color_row),y
                dey
                jsr .move
                iny
                bne -
.insert         ldy #39
-               cpy column
                beq .blank
                dey
                lda (screen_row),y
                tax
                lda (color_row),y
                iny
                jsr .move
                dey
                bpl -
.blank          jmp blank
.move           sta (color_row),y
                txa
                sta (screen_row),y
+               rts

.reverse_on     lda #18
                bne +
.reverse_off    lda #0
+               sta reverse
                rts
.lower_case     lda vic_pointers
                ora #$02
                bne +
.upper_case     lda vic_pointers
                and #$fd
+               sta vic_pointers
                rts
.unlock_case    lda #0
                beq +
.lock_case      lda #$80
+               sta case_locked
                rts

!macro code .value, .routine { !byte .value, <(.routine - 1), >(.routine - 1) }
.codes          +code 8, .lock_case
                +code 9, .unlock_case
                +code 14, .lower_case
                +code 17, cursor_down
                +code 18, .reverse_on
                +code 19, home
                +code delete, .delete
                +code 29, cursor_right
                +code 142, .upper_case
                +code 145, cursor_up
                +code 146, .reverse_off
                +code 147, clear_screen
                +code 148, .insert
                +code 157, cursor_left
.codes_end
.colors         !byte 144, 5, 28, 159, 156, 30, 31, 158, 129, 149, 150, 151, 152, 153, 154, 155
.colors_end
