; The keyboard, the cursor and line input.

!zone
scan_keys       lda #no_key
                sta current_key
                ldy #0
                sty modifiers
                sty cia1
                ldx cia1 + 1
                inx
                beq .decode
                lda #$fe
.row            sta cia1
                pha
                lda cia1 + 1
.key            lsr
                tax
                bcs .next
                lda plain_keys,y
                cmp #3
                beq +
                cmp #5
                bcs +
                ora modifiers
                sta modifiers
                bne .next
+               sty current_key
.next           iny
                tya
                and #7
                beq +
                txa
                jmp .key
+               pla
                sec
                rol
                bcs .row

.decode         lda #$7f                        ; leave RUN/STOP's row selected
                sta cia1
                lda modifiers
                cmp #3
                bne .look_up
                cmp last_modifiers
                beq .done
                bit case_locked
                bmi .done
                lda vic_pointers
                eor #$02
                sta vic_pointers
                jmp .done
.look_up        asl
                cmp #8
                bcc +
                lda #6
+               tax
                lda key_tables,x
                sta key_table
                lda key_tables + 1,x
                sta key_table + 1
                ldy current_key
                lda (key_table),y
                cmp #255
                beq .done
                cpy last_key
                beq .held
                ldx #16
                stx repeat_delay
                bne .store

.held           bit repeat_mode                 ; $80: all keys repeat, $40: none, else those that move the cursor
                bmi .repeat
                bvs .done
                cpy #60
                beq .repeat
                cpy #7
                beq .repeat
                cpy #2
                beq .repeat
                cpy #0
                bne .done
.repeat         ldx repeat_delay
                beq +
                dec repeat_delay
                bne .done
+               dec repeat_speed
                bne .done
                ldx #4
                stx repeat_speed
                ldx key_count
                bne .done
.store          ldx key_count
                cpx key_buffer_size
                bcs .done
                sta key_buffer,x
                inc key_count
.done           lda current_key
                sta last_key
                lda modifiers
                sta last_modifiers
                rts

take_key        sei
                ldy key_buffer
                ldx #0
-               inx
                cpx key_count
                bcs +
                lda key_buffer,x
                sta key_buffer - 1,x
                bcc -
+               dec key_count
                tya
                clc
                cli
                rts

!zone
blink           lda cursor_off
                bne .done
                dec blink_countdown
                bne .done
                lda #20
                sta blink_countdown
                lda cursor_shown
                bne hide_cursor
                inc cursor_shown
                jsr point_at_colors
                ldy column
                lda (color_row),y
                sta cursor_color
                lda (screen_row),y
                sta cursor_code
                eor #$80
                jmp put
hide_cursor     lsr cursor_shown
                bcc .done
                ldy column
                lda cursor_code
                sta (screen_row),y
                lda cursor_color
                sta (color_row),y
.done           rts

; Gives the next character of a typed line, which is kept only on the screen.
!zone
read_line       txa
                pha
                tya
                pha
                lda input_ready
                bne +
                jsr .type_line
+               jsr .next
                sta character
                pla
                tay
                pla
                tax
                lda character
                clc
                rts

.type_line      sta input_left
.wait           lda #0
                sta cursor_off
-               lda key_count
                beq -
                inc cursor_off
                jsr hide_cursor
                jsr take_key
                ldx input_left
                cmp #return
                beq .rewind
                cmp #delete
                bne +
                dex
                bmi .wait
                bpl .echo
+               tay
                and #$60
                beq .wait
                tya
                inx
                cpx #81
                bcs .wait
.echo           stx input_left
                jsr print
                lda #2
                sta blink_countdown
                bne .wait
.rewind         sta input_ready
                txa
                beq ++
-               pha
                jsr cursor_left
                pla
                tax
                dex
                txa
                bne -
++              rts

.next           dec input_left
                bpl +
                lda #0
                sta input_ready
                lda #return
                rts
+               ldy column
                lda (screen_row),y
                and #$7f
                cmp #$20
                bcc .letter
                cmp #$40
                bcc .move_on
                cmp #$60
                bcs .add_64
                ora #$80
                bne .move_on
.add_64         clc
.letter         adc #$40
.move_on        pha
                jsr cursor_right
                pla
                rts

!if * > RESET { !error "the editor has outgrown its place" }
