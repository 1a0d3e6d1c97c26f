; Shows the 4000-byte screen that follows it. A boot image for the Cybiko Xtreme, linked at 0x480000.
	.h8300s

LCD_INDEX = 0x100000
LCD_DATA = 0x100001
X_ADDRESS = 2
Y_ADDRESS = 3
DISPLAY_RAM = 4

	.long	0x1234abcd, _start

	.global	_start
_start:	mov.l	#LCD_INDEX, er2
	mov.l	#LCD_DATA, er3
	mov.l	#settings, er1
setup:	mov.w	@er1+, r0
	mov.b	r0h, @er2
	mov.b	r0l, @er3
	cmp.l	#screen, er1
	bne	setup

	mov.b	#99, r4h		; the controller counts rows from the bottom
row:	mov.w	#X_ADDRESS << 8, r0
	mov.b	r0h, @er2
	mov.b	r0l, @er3
	mov.b	#Y_ADDRESS, r0h
	mov.b	r0h, @er2
	mov.b	r4h, @er3
	mov.b	#DISPLAY_RAM, r0h
	mov.b	r0h, @er2
	mov.b	#40, r4l
column:	mov.b	@er1+, r0l
	mov.b	r0l, @er3
	dec.b	r4l
	bne	column
	dec.b	r4h
	bpl	row

rest:	sleep
	bra	rest

settings:				; register, value
	.byte	0, 0x59			; display, power and amplifier on; x runs to the right
	.byte	1, 0x02			; x steps after each byte
	.byte	5, 0			; no scrolling
	.byte	12, 0			; the four greys
	.byte	13, 10
	.byte	14, 21
	.byte	15, 31
	.byte	16, 3			; contrast
screen:
