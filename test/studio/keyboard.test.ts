import { expect, test } from "vitest";
import { launch } from "../../src/index.ts";
import { arrowChoices, Keyboard } from "../../src/studio/model/keyboard.ts";

const { machine: c64 } = await launch(Uint8Array.of(0x00, 0x10, 0x4c, 0x00, 0x10), { from: "prg" });

/** What a C64 is told in the frames after some changes, as "frame +pressed" or "frame -released". */
function delivered(...changes) {
  const log = [];
  const machine = {
    frame: 0,
    controls: c64.controls,
    controlsFor: (character) => c64.controlsFor(character),
    setControl: (control, pressed) => log.push(`${machine.frame} ${pressed ? "+" : "-"}${control}`),
  };
  const keyboard = new Keyboard(machine);
  for (const change of changes) keyboard.change(change);
  for (; machine.frame < 20; machine.frame++) keyboard.deliver();
  return log;
}

const down = (key, id = key, arrows = "joystick") => ({ id, key, arrows });
const up = (id) => ({ id, released: true });

test("taps between two frames each last long enough to be seen", () => {
  expect(delivered(down("a"), up("a"), down("a"), up("a"))).toEqual(["0 +a", "3 -a", "6 +a", "9 -a"]);
});

test("arrows and space follow the choice", () => {
  const keys = (arrows) => delivered(down("ArrowUp", "ArrowUp", arrows), down(" ", "Space", arrows));
  expect(arrowChoices(c64.controls).map(keys)).toEqual([
    ["0 +up", "0 +fire", "0 +space"],
    ["0 +joy1-up", "0 +joy1-fire", "0 +space"],
    ["0 +cursor-up", "0 +space"],
  ]);
  expect(arrowChoices(["up", "down"])).toEqual(["cursor keys"]);
});

test("a character that needs shift only on the user's keyboard is typed without it", () => {
  expect(delivered(down("Shift", "ShiftLeft"), down(":", "Semicolon"))).toEqual(["0 +shift", "3 -shift", "3 +colon"]);
});

test("named keys find the machine's own, and others do nothing", () => {
  expect(delivered(down("Escape"), down("F7"), down("AudioVolumeUp"), down("€"))).toEqual(["0 +run-stop", "0 +f7"]);
});
