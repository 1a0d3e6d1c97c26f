; The stand-in for the KERNAL and BASIC ROMs. Assemble with `npx tsx scripts/assemble-c64.ts`.
;
; A label in capitals is a way in, at the address where programs expect it. Anything else is private: the machine
; stops a program that jumps there. Bodies lie where Commodore's ROMs keep tape, RS-232 and trigonometry code.

!source "variables.asm"
!source "entries.asm"

* = $e1d4
!source "start.asm"
* = $eebb
!source "channels.asm"
* = $f72c
!source "editor.asm"
!source "keyboard.asm"
