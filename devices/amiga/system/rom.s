| The parts of the Kickstart stand-in that wait, or that call back into the program. The rest is done by the host.
| A label such as graphics_WaitTOF becomes that library's entry. `illegal` hands over to the host.

	.equ	CUSTOM, 0xdff000
	.equ	DMACONR, 0x002
	.equ	VPOSR, 0x004
	.equ	INTENAR, 0x01c
	.equ	INTREQR, 0x01e
	.equ	COP2LC, 0x084
	.equ	INTREQ, 0x09c
	.equ	CIAA_CRA, 0xbfee01

	.equ	IntVects, 84
	.equ	ThisTask, 276
	.equ	tc_SigRecvd, 26
	.equ	is_Data, 14
	.equ	gb_LOFlist, 50
	.equ	gb_VBCounter, 496
	.equ	cia_Register, 36
	.equ	cia_Vectors, 40

	.globl	bootReturned, bootRefused, programEnded, startDos
	.globl	level1, level2, level3, level4, level5, level6
	.globl	runServers, ignoreInterrupt, graphicsServer, ciaServer, acknowledgeKey
	.globl	exec_RawDoFmt, formatOnHost, exec_Wait, graphics_WaitTOF, graphics_WaitBOVP, graphics_WaitBlit, dos_Delay

| A boot block returns 0 and the address at which to go on.
bootReturned:
	tst.l	d0
	bne.s	2f
	jsr	(a0)
programEnded:
	illegal
1:	bra.s	1b
bootRefused:
2:	illegal
startDos:
	illegal

	.macro	level name, highestBit
\name:	movem.l	d0-d1/a0-a1/a5-a6, -(sp)
	moveq	#\highestBit, d0
	bra.w	dispatch
	.endm

	level	level1, 2
	level	level2, 3
	level	level3, 6
	level	level4, 10
	level	level5, 12
	level	level6, 14

| Calls exec's vector for the most urgent source, whose bit it passes in d0.
dispatch:
	lea	CUSTOM, a0
	move.l	4.w, a6
	move.w	INTENAR(a0), d1
	and.w	INTREQR(a0), d1
1:	btst	d0, d1
	dbne	d0, 1b
	beq.s	2f
	move.w	d0, -(sp)
	mulu	#12, d0
	movem.l	IntVects(a6,d0.w), a1/a5
	move.w	(sp)+, d1
	moveq	#0, d0
	bset	d1, d0
	move.w	INTENAR(a0), d1
	and.w	INTREQR(a0), d1
	jsr	(a5)
2:	movem.l	(sp)+, d0-d1/a0-a1/a5-a6
	rte

| Calls each server of the list in a1, until one clears the Z flag.
runServers:
	movem.l	d0/a2, -(sp)
	move.l	(a1), a2
1:	tst.l	(a2)
	beq.s	2f
	movem.l	is_Data(a2), a1/a5
	move.l	(a2), a2
	lea	CUSTOM, a0
	jsr	(a5)
	beq.s	1b
2:	movem.l	(sp)+, d0/a2
ignoreInterrupt:
	move.w	d0, CUSTOM+INTREQ
	rts

graphicsServer:
	move.l	gb_LOFlist(a1), COP2LC(a0)
	addq.l	#1, gb_VBCounter(a1)
	moveq	#0, d0
	rts

| Calls the vector of each source that a CIA reports. a1 is its resource.
ciaServer:
	movem.l	d2/a2, -(sp)
	move.l	cia_Register(a1), a0
	moveq	#0x1f, d2
	and.b	(a0), d2
	lea	cia_Vectors(a1), a2
1:	move.l	(a2)+, d0
	lsr.b	#1, d2
	bcc.s	2f
	tst.l	d0
	beq.s	2f
	move.l	d0, a0
	movem.l	is_Data(a0), a1/a5
	jsr	(a5)
2:	tst.b	d2
	bne.s	1b
	movem.l	(sp)+, d2/a2
	rts

acknowledgeKey:
	bset	#6, CIAA_CRA
	bclr	#6, CIAA_CRA
	rts

| There is one task, so only an interrupt can send the signals in d0.
exec_Wait:
	move.l	ThisTask(a6), a0
1:	move.l	tc_SigRecvd(a0), d1
	and.l	d0, d1
	beq.s	1b
	eor.l	d1, tc_SigRecvd(a0)
	move.l	d1, d0
	rts

| The host formats the text onto the stack. Each character then goes to the routine in a2, the final zero too.
exec_RawDoFmt:
	movem.l	d2-d3/a3-a4, -(sp)
	lea	-512(sp), sp
formatOnHost:
	illegal
	move.l	d0, d2
	move.l	sp, a4
1:	moveq	#0, d0
	move.b	(a4)+, d0
	move.b	d0, d3
	jsr	(a2)
	tst.b	d3
	bne.s	1b
	move.l	d2, d0
	lea	512(sp), sp
	movem.l	(sp)+, d2-d3/a3-a4
	rts

| Watches bit 8 of the line number, so that it works with interrupts off too.
graphics_WaitTOF:
graphics_WaitBOVP:
waitForFrame:
1:	btst	#0, CUSTOM+VPOSR+1
	beq.s	1b
2:	btst	#0, CUSTOM+VPOSR+1
	bne.s	2b
	rts

graphics_WaitBlit:
1:	btst	#6, CUSTOM+DMACONR
	bne.s	1b
	rts

1:	bsr.s	waitForFrame
dos_Delay:
	subq.l	#1, d1
	bpl.s	1b
	rts
