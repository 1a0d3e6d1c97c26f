| Deep: a submarine of attached sprites, which the joystick steers over a picture. It runs until the machine is reset.
| The linker knows nothing of AmigaDOS, so this file spells out an executable of one hunk, and needs no relocation.

	.equ	CUSTOM, 0xdff000
	.equ	VPOSR, 0x004
	.equ	JOY1DAT, 0x00c
	.equ	COP1LC, 0x080
	.equ	DMACON, 0x096
	.equ	INTENA, 0x09a
	.equ	BPL1PT, 0x0e0
	.equ	SPR0PT, 0x120
	.equ	LEFT_EDGE, 0x80
	.equ	TOP_EDGE, 0x2c

| Adds a step to a coordinate if a bit of d0 is set, unless it is at its limit.
	.macro	steer bit, coordinate, step, limit
	btst	#\bit, d0
	beq.s	1f
	cmp.w	#\limit, \coordinate
	beq.s	1f
	add.w	#\step, \coordinate
1:
	.endm

| An entry of the symbol hunk, which is where `launch` finds labels.
	.macro	symbol label
	.long	4
1:	.ascii	"\label"
	.fill	16 - (. - 1b), 1, 0
	.long	\label - start
	.endm

	.long	0x3f3, 0, 1, 0, 0, 0x40000000 + (end - start) / 4	| in chip memory
	.long	0x3e9, (end - start) / 4

start:	lea	CUSTOM, a6
	move.w	#0x7fff, INTENA(a6)
	move.w	#0x7fff, DMACON(a6)

	lea	pointers(pc), a0
	lea	reef_bitmap(pc), a1
	move.w	#BPL1PT, d0
	moveq	#REEF_PLANES, d1
	move.l	#REEF_PLANE_OFFSET, d2
	bsr	point
	lea	submarine_sprites(pc), a1
	move.w	#SPR0PT, d0
	moveq	#SUBMARINE_FRAME_SPRITES, d1
	moveq	#SUBMARINE_SPRITE_BYTES, d2
	bsr	point
	lea	no_sprite(pc), a1
	moveq	#8 - SUBMARINE_FRAME_SPRITES, d1
	moveq	#0, d2
	bsr	point

	bsr	place
	bsr	next_frame
	lea	copper(pc), a0
	move.l	a0, COP1LC(a6)
	move.w	#0x83a0, DMACON(a6)	| bitplanes, copper and sprites
	bsr	next_frame
	bsr	next_frame

main_loop:
	bsr	next_frame
	move.w	JOY1DAT(a6), d0
	move.w	d0, d1
	lsr.w	#1, d1
	and.w	#0x0101, d1
	eor.w	d1, d0			| up and down come mixed with left and right
	lea	position(pc), a0
	steer	9, (a0), -2, 0
	steer	1, (a0), 2, 320-SUBMARINE_WIDTH
	steer	8, 2(a0), -1, 8
	steer	0, 2(a0), 1, 190
	bsr	place
	bra	main_loop

| Writes copper moves at a0 for d1 pointers from register d0 on. They start at a1 and lie d2 apart.
point:	move.l	a1, d3
	.rept	2
	swap	d3
	move.w	d0, (a0)+
	move.w	d3, (a0)+
	addq.w	#2, d0
	.endr
	add.l	d2, a1
	subq.w	#1, d1
	bne.s	point
	rts

| Puts the position into each sprite's control words. The submarine stays above line 256, at an even x.
place:	movem.w	position(pc), d0-d1
	add.w	#LEFT_EDGE, d0
	lsr.w	#1, d0
	add.w	#TOP_EDGE, d1
	moveq	#SUBMARINE_HEIGHT, d2
	add.w	d1, d2
	lea	submarine_sprites(pc), a0
	moveq	#SUBMARINE_FRAME_SPRITES / 2 - 1, d3
1:	.rept	2
	move.b	d1, (a0)
	move.b	d0, 1(a0)
	move.b	d2, 2(a0)
	lea	SUBMARINE_SPRITE_BYTES(a0), a0
	.endr
	addq.w	#8, d0
	dbra	d3, 1b
	rts

| Waits for the first line below the picture.
next_frame:
1:	bsr.s	at_last_line
	beq.s	1b
2:	bsr.s	at_last_line
	bne.s	2b
	rts

at_last_line:
	move.l	VPOSR(a6), d0
	and.l	#0x1ff00, d0
	cmp.l	#(TOP_EDGE + REEF_HEIGHT) << 8, d0
	rts

position:
	.word	80, 100
no_sprite:
	.long	0

copper:	.word	0x08e, 0x2c81, 0x090, 0x2cc1	| the display window
	.word	0x092, 0x0038, 0x094, 0x00d0	| and its fetch
	.word	0x100, REEF_PLANES * 0x1000 + 0x200, 0x102, 0, 0x104, 0x24
	.word	0x108, REEF_MODULO, 0x10a, REEF_MODULO, 0x1fc, 0
	.include "build/reef-colors.s"
	.include "build/submarine-colors.s"
pointers:
	.fill	2 * (4 + 8), 4, 0x01fe0000	| room for four planes and eight sprites
	.long	0xfffffffe

	.include "build/submarine.s"
	.include "build/reef.s"
	.balign	4
end:
	.long	0x3f0
	symbol	main_loop
	symbol	position
	.long	0, 0x3f2
