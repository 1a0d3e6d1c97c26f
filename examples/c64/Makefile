# In a project of your own, this is `npx retroshot`.
RETROSHOT ?= node ../../dist/cli.cjs

build/game.prg: game.a build/title.a build/level.a build/balloon.a
	acme --format cbm --vicelabels build/game.lbl --outfile $@ game.a

# This also runs `retroshot build` whenever the art or the manifest has changed.
include build/assets.d
build/assets.d:
	$(RETROSHOT) build --depfile $@
