# In a project of your own, this is `npx retroshot`.
RETROSHOT ?= node ../../dist/cli.cjs

build/game.exe: game.s build/reef.s build/reef-colors.s build/submarine.s build/submarine-colors.s
	m68k-linux-gnu-as -m68000 --register-prefix-optional -o build/game.o game.s
	m68k-linux-gnu-ld -Ttext=0 -e 0 -o build/game.elf build/game.o
	m68k-linux-gnu-objcopy -O binary -j .text build/game.elf $@

# This also runs `retroshot build` whenever the art or the manifest has changed.
include build/assets.d
build/assets.d:
	$(RETROSHOT) build --depfile $@
