# In a project of your own, this is `npx retroshot`.
RETROSHOT ?= node ../../dist/cli.cjs

build/game.boot: game.c game.ld build/roofs.h build/cat.h
	h8300-hms-gcc -ms -O2 -Wall -c -o build/game.o game.c
	h8300-hms-ld -T game.ld -o build/game.coff build/game.o
	h8300-hms-nm build/game.coff > build/game.sym
	h8300-hms-objcopy -O binary build/game.coff $@

# This also runs `retroshot build` whenever the art or the manifest has changed.
include build/assets.d
build/assets.d:
	$(RETROSHOT) build --depfile $@
