; Everything that has a fixed address.

; BASIC: enough to start a program and to print from one.
* = $a000
                !word BASIC_COLD_START, BASIC_WARM_START
* = $a474
READY           jmp ready
* = $a480
MAIN            jmp (main_vector)
MAIN_DEFAULT    jmp WAIT_FOR_KEY
* = $a533
RELINK          rts
* = $a659
REWIND_AND_CLEAR jmp rewind
* = $a68e
REWIND          jmp rewind
* = $a7ae
NEXT_STATEMENT  jmp NEXT_STATEMENT      ; the machine takes over here: see start-line.ts
* = $a871
RUN             jmp run
* = $aad7
PRINT_RETURN    lda #return
                jmp CHROUT
* = $ab1e
PRINT_STRING    jmp print_string
* = $ab47
PRINT_CHARACTER jmp CHROUT
* = $bdcd
PRINT_NUMBER    jmp print_number
* = $e144
CALL_SYS        jsr enter_sys
SYS_RETURN      jmp leave_sys
* = $e37b
BASIC_WARM_START jmp ready
* = $e394
BASIC_COLD_START jmp cold_start
* = $e3bf
SET_UP_BASIC    jmp set_up_basic
* = $e453
SET_BASIC_VECTORS jmp set_basic_vectors

; The screen editor.
* = $e50a
PLOT_DIRECT     jmp plot
* = $e518
SET_UP_EDITOR   jmp set_up_editor
* = $e536
SET_COLOR_AND_CLEAR sta text_color
                jmp clear_screen
* = $e544
CLEAR_SCREEN    jmp clear_screen
* = $e566
HOME            jmp home
* = $e56c
POINT_AT_CURSOR jmp point_at_cursor
* = $e5a0
SET_UP_VIC      jmp set_up_vic
* = $e5b4
TAKE_KEY        jmp take_key
* = $e5cd
WAIT_FOR_KEY    !fill 7, $ea            ; a snapshot of an idle machine may resume anywhere in here
                jmp WAIT_FOR_KEY
* = $e716
PRINT_ON_SCREEN jmp print
* = $e8ea
SCROLL_UP       jmp scroll_up
* = $e9ff
CLEAR_ROW       jmp clear_row
* = $ea24
POINT_AT_COLORS jmp point_at_colors

; The usual interrupt handler, and the places where programs join it.
* = $ea31
IRQ_DEFAULT     jsr UDTIM
IRQ_BLINK       jsr blink
                jmp IRQ_SCAN
* = $ea61
IRQ_AFTER_BLINK jmp IRQ_SCAN
* = $ea7b
IRQ_SCAN        jsr SCAN_KEYS
IRQ_ACKNOWLEDGE lda cia1 + 13
IRQ_EXIT        pla
                tay
                pla
                tax
                pla
IRQ_RETURN      rti
SCAN_KEYS       jmp scan_keys

!source "key-tables.asm"

* = $ecb9
vic_defaults    !fill 17, 0
                !byte $9b, $37, 0, 0, 0, $08, 0, $14, $0f, 0, 0, 0, 0, 0, 0
                !byte 14, 6, 1, 2, 3, 4, 0, 1, 2, 3, 4, 5, 6, 7, 12
* = $ecf0
row_offsets     !for i, 0, 24 { !byte <(i * 40) }

; The serial bus. The machine answers these calls for the drive: see services.ts.
* = $ed09
TALK_DIRECT     rts
* = $ed0c
LISTEN_DIRECT   rts
* = $edb9
SECOND_DIRECT   rts
* = $edc7
TKSA_DIRECT     rts
* = $eddd
CIOUT_DIRECT    rts
* = $edef
UNTLK_DIRECT    rts
* = $edfe
UNLSN_DIRECT    rts
* = $ee13
ACPTR_DIRECT    rts

; Where the vectors lead at first.
* = $f13e
GETIN_DEFAULT   jmp get
* = $f142
GET_KEY         jmp get_key
* = $f157
CHRIN_DEFAULT   jmp read
* = $f1ca
CHROUT_DEFAULT  jmp write
* = $f20e
CHKIN_DEFAULT   jmp choose_input
* = $f250
CHKOUT_DEFAULT  jmp choose_output
* = $f291
CLOSE_DEFAULT   jmp close
* = $f32f
CLALL_DEFAULT   lda #0
                sta file_count
CLRCHN_DEFAULT  jmp release_channels
* = $f34a
OPEN_DEFAULT    jmp open
* = $f49e
LOAD_DIRECT     stx load_address
                sty load_address + 1
                jmp (load_vector)
LOAD_DEFAULT    jmp no_device           ; the machine loads from the drive before this is reached
* = $f5ed
SAVE_DEFAULT    jmp no_device
* = $f69b
UDTIM_DIRECT    jmp count_jiffy
* = $f6ed
STOP_DEFAULT    jmp test_stop

* = $fce2
RESET           jmp reset
* = $fd15
RESTOR_DIRECT   jmp restore_vectors
* = $fd1a
VECTOR_DIRECT   jmp copy_vectors
* = $fd30
default_vectors !word IRQ_DEFAULT, BRK_DEFAULT, NMI_DEFAULT, OPEN_DEFAULT, CLOSE_DEFAULT, CHKIN_DEFAULT
                !word CHKOUT_DEFAULT, CLRCHN_DEFAULT, CHRIN_DEFAULT, CHROUT_DEFAULT, STOP_DEFAULT, GETIN_DEFAULT
                !word CLALL_DEFAULT, BRK_DEFAULT, LOAD_DEFAULT, SAVE_DEFAULT
RAMTAS_DIRECT   jmp set_up_memory
* = $fda3
IOINIT_DIRECT   jmp set_up_io
* = $fddd
START_JIFFIES   jmp start_jiffies
* = $fdf9
SETNAM_DIRECT   jmp set_name
* = $fe00
SETLFS_DIRECT   jmp set_file
* = $fe07
READST_DIRECT   jmp read_status

* = $fe43
NMI_ENTRY       sei
                jmp (nmi_vector)
NMI_DEFAULT     bit cia2 + 13
                rti
* = $fe66
BRK_DEFAULT     jmp BRK_DEFAULT         ; the machine stops here and reports the BRK
* = $febc
NMI_EXIT        pla
                tay
                pla
                tax
                pla
NMI_RETURN      rti

; Raster routines count on this taking 29 cycles.
* = $ff48
IRQ_ENTRY       pha
                txa
                pha
                tya
                pha
                tsx
                lda $0104,x
                and #$10
                beq +
                jmp (brk_vector)
+               jmp (irq_vector)
CINT_DIRECT     jmp set_up_screen

* = $ff81
CINT            jmp CINT_DIRECT
IOINIT          jmp IOINIT_DIRECT
RAMTAS          jmp RAMTAS_DIRECT
RESTOR          jmp RESTOR_DIRECT
VECTOR          jmp copy_vectors
SETMSG          jmp set_messages
SECOND          jmp SECOND_DIRECT
TKSA            jmp TKSA_DIRECT
MEMTOP          jmp top_of_memory
MEMBOT          jmp bottom_of_memory
SCNKEY          jmp SCAN_KEYS
SETTMO          jmp done
ACPTR           jmp ACPTR_DIRECT
CIOUT           jmp CIOUT_DIRECT
UNTLK           jmp UNTLK_DIRECT
UNLSN           jmp UNLSN_DIRECT
LISTEN          jmp LISTEN_DIRECT
TALK            jmp TALK_DIRECT
READST          jmp read_status
SETLFS          jmp set_file
SETNAM          jmp set_name
OPEN            jmp ($031a)
CLOSE           jmp ($031c)
CHKIN           jmp ($031e)
CHKOUT          jmp ($0320)
CLRCHN          jmp ($0322)
CHRIN           jmp ($0324)
CHROUT          jmp ($0326)
LOAD            jmp LOAD_DIRECT
SAVE            jmp (save_vector)
SETTIM          jmp set_time
RDTIM           jmp read_time
STOP            jmp ($0328)
GETIN           jmp ($032a)
CLALL           jmp ($032c)
UDTIM           jmp UDTIM_DIRECT
SCREEN          jmp screen_size
PLOT            jmp PLOT_DIRECT
IOBASE          jmp io_base
* = $fffa
                !word NMI_ENTRY, RESET, IRQ_ENTRY
