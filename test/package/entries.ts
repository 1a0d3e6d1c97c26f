// Type-checked against the installed package, and never run. Each expected error shows that a type is not `any`.
import fc from "fast-check";
import { type C64BitmapScreen, compareScreens, convert, render } from "retroshot";
import { pictures, roundTrip, screens } from "retroshot/arbitraries";
import { startC64 } from "retroshot/devices";
import { assertScreen, build } from "retroshot/node";
import { launch } from "retroshot/vitest";
import { expect } from "vitest";

const [screen]: C64BitmapScreen[] = fc.sample(screens("c64-hires"));
const [{ indices }] = fc.sample(pictures({ kind: "indexed" }));
const game = await launch("game.prg");

await convert(indices, { output: "title.kla" });
await compareScreens(screen, render(screen));
await assertScreen(game.screen(), "title.png", { update: "none" });
await build("retroshot.json", { check: true });
await fc.assert(roundTrip("koala"));
await fc.assert(roundTrip({ encode: ({ bitmap }) => bitmap, decode: () => screen }, screens("c64-hires")));
await expect(game.screen()).toMatchScreen("title.png", { mask: [{ x: 0, y: 0, width: 8, height: 8 }] });
await expect(screen).toRoundTrip({ encode: ({ bitmap }: C64BitmapScreen) => bitmap, decode: () => screen });

// @ts-expect-error
await convert(indices, { dither: "sparkles" });
// @ts-expect-error
await build(64);
// @ts-expect-error
startC64("no bytes");
// @ts-expect-error
screens("vga");
// @ts-expect-error
await expect(screen).toFitMode("vga");
