; Logical files on the keyboard, the screen and the serial bus, and the small calls of the jump table.
; A call that fails returns with the carry set and its error number in A.

too_many_files  lda #1
                !byte $2c                       ; BIT, to pass over the next LDA
already_open    lda #2
                !byte $2c
not_open        lda #3
                !byte $2c
no_device       lda #5
                sec
                rts

; Finds file number A: its place in X, or N set.
find_file       ldx file_count
-               dex
                bmi +
                cmp file_numbers,x
                bne -
                lda file_devices,x
                sta device
                lda file_secondaries,x
                sta secondary
                lda #0
                sta io_status
+               rts

; Sets the carry if the current file has a channel on the serial bus.
has_channel     lda device
                cmp #screen_device + 1
                bit secondary
                bpl +
                clc
+               rts

open            ldx file_count
                cpx #10
                bcs too_many_files
                lda file_number
-               dex
                bmi +
                cmp file_numbers,x
                bne -
                beq already_open
+               ldx file_count
                inc file_count
                sta file_numbers,x
                lda device
                sta file_devices,x
                lda secondary
                ora #$60
                sta secondary
                sta file_secondaries,x
                ldy #0
                sty io_status
                jsr has_channel
                bcc done
                ldx name_length
                beq done
                jsr LISTEN
                lda secondary
                ora #$f0
                jsr SECOND
                bit io_status
                bmi no_device
-               lda (name),y
                jsr CIOUT
                iny
                cpy name_length
                bne -
                jsr UNLSN
done            clc
                rts

close           jsr find_file
                bmi done
                dec file_count
                ldy file_count
                lda file_numbers,y
                sta file_numbers,x
                lda file_devices,y
                sta file_devices,x
                lda file_secondaries,y
                sta file_secondaries,x
                jsr has_channel
                bcc done
                jsr LISTEN
                lda secondary
                and #$0f
                ora #$e0
                jsr SECOND
                jsr UNLSN
                clc
                rts

!zone
choose_input    txa
                jsr find_file
                bmi .not_open
                jsr has_channel
                bcc +
                jsr TALK
                lda secondary
                jsr TKSA
+               ldx #input_device
                bne .choose
choose_output   txa
                jsr find_file
                bmi .not_open
                jsr has_channel
                bcc +
                jsr LISTEN
                lda secondary
                jsr SECOND
+               ldx #output_device
.choose         bit io_status
                bmi .no_device
                lda device
                sta $00,x
                clc
                rts
.not_open       jmp not_open
.no_device      jmp no_device

release_channels
                ldx #screen_device
                cpx output_device
                bcs +
                jsr UNLSN
+               cpx input_device
                bcs +
                jsr UNTLK
+               stx output_device
                lda #0
                sta input_device
                rts

write           pha
                lda output_device
                cmp #screen_device
                bne +
                pla
                jmp print
+               pla
                jmp CIOUT

get             lda input_device
                bne read
get_key         lda key_count
                beq +
                jmp take_key
+               clc
                rts

read            lda input_device
                cmp #screen_device + 1
                bcs +
                jmp read_line
+               jmp ACPTR

set_file        sta file_number
                stx device
                sty secondary
                rts

set_name        sta name_length
                stx name
                sty name + 1
                rts

set_messages    sta message_mode
read_status     lda io_status
                rts

top_of_memory   bcs +
                stx memory_top
                sty memory_top + 1
+               ldx memory_top
                ldy memory_top + 1
                rts

bottom_of_memory
                bcs +
                stx memory_bottom
                sty memory_bottom + 1
+               ldx memory_bottom
                ldy memory_bottom + 1
                rts

screen_size     ldx #40
                ldy #25
                rts

io_base         ldx #<cia1
                ldy #>cia1
                rts

; Copies the vectors from the table at X and Y, or to it if the carry is set.
restore_vectors ldx #<default_vectors
                ldy #>default_vectors
                clc
copy_vectors    stx load_address
                sty load_address + 1
                ldy #31
-               bcs +
                lda (load_address),y
                sta kernal_vectors,y
+               lda kernal_vectors,y
                sta (load_address),y            ; under a table in ROM too: programs that bank it out expect that
                dey
                bpl -
                rts

read_time       sei
                ldy jiffies
                ldx jiffies + 1
                lda jiffies + 2
set_time        sei
                sty jiffies
                stx jiffies + 1
                sta jiffies + 2
                cli
                rts

count_jiffy     inc jiffies + 2
                bne +
                inc jiffies + 1
                bne +
                inc jiffies
+               lda cia1 + 1
                sta stop_row
                rts

; Sets Z if RUN/STOP is down.
test_stop       lda stop_row
                cmp #$7f
                rts

; Prints the text at A and Y, up to a zero.
print_string    sta string
                sty string + 1
                ldy #0
-               lda (string),y
                beq +
                jsr CHROUT
                iny
                bne -
+               rts

; Prints A * 256 + X in decimal. Division by ten gives the digits backwards, so they go through the stack.
print_number    sta number
                stx number + 1
                lda #0
                pha
--              lda #0
                ldx #16
-               asl number + 1
                rol number
                rol
                cmp #10
                bcc +
                sbc #10
                inc number + 1
+               dex
                bne -
                ora #'0'
                pha
                lda number
                ora number + 1
                bne --
                pla
-               jsr CHROUT
                pla
                bne -
                rts

!if * > GETIN_DEFAULT { !error "channels.asm has outgrown its place" }
