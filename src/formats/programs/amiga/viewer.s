| The boot block of a picture viewer. It reads two copper lists and their bitplanes into chip RAM, and starts them.
| What it reads begins with a table: the offsets of the pairs of MOVEs that hold addresses, ended by 0.

	.equ	AllocMem, -198
	.equ	DoIO, -456
	.equ	MEMF_CHIP, 2
	.equ	CMD_READ, 2
	.equ	TD_MOTOR, 9
	.equ	io_Command, 28
	.equ	io_Length, 36
	.equ	io_Data, 40
	.equ	io_Offset, 44

	.equ	CUSTOM, 0xdff000
	.equ	VPOSR, 0x004
	.equ	COP1LC, 0x080
	.equ	COPJMP1, 0x088
	.equ	DMACON, 0x096
	.equ	INTENA, 0x09a
	.equ	BPLCON0, 0x100

	.globl	parameters

	.ascii	"DOS\0"
	.long	0, 880			| the checksum, filled in later, and the root block

	move.l	a1, a2
	move.l	4.w, a6
	move.l	length(pc), d0
	moveq	#MEMF_CHIP, d1
	jsr	AllocMem(a6)		| aligned to 8 bytes, as AGA's fetches need
	move.l	d0, a3
	tst.l	d0
	beq	failed

	move.l	a2, a1
	move.w	#CMD_READ, io_Command(a1)
	move.l	length(pc), io_Length(a1)
	move.l	a3, io_Data(a1)
	move.l	#1024, io_Offset(a1)
	jsr	DoIO(a6)
	tst.l	d0
	bne	failed
	move.l	a2, a1
	move.w	#TD_MOTOR, io_Command(a1)
	clr.l	io_Length(a1)
	jsr	DoIO(a6)

	move.l	a3, a0
relocate:
	move.l	(a0)+, d0
	beq.s	takeOver
	lea	(a3,d0.l), a1
	move.w	2(a1), d0
	swap	d0
	move.w	6(a1), d0
	add.l	a3, d0
	move.w	d0, 6(a1)
	swap	d0
	move.w	d0, 2(a1)
	bra.s	relocate

takeOver:				| a0 is now the long frame's list
	lea	CUSTOM, a5
	move.w	#0x7fff, INTENA(a5)
	move.w	#0x7fff, DMACON(a5)
	move.l	a0, COP1LC(a5)

| With interlace on, wait out a short frame. The list turns it off again if the picture has no use for it.
	move.w	#0x0204, BPLCON0(a5)
1:	move.w	VPOSR(a5), d0
	and.w	#0x8001, d0
	subq.w	#1, d0
	bne.s	1b
2:	tst.w	VPOSR(a5)
	bpl.s	2b
	move.w	d0, COPJMP1(a5)
	move.w	#0x8380, DMACON(a5)
3:	bra.s	3b

failed:
	moveq	#-1, d0
	rts

parameters:
length:	.long	0
