import type { Task } from "../../core/task.ts";
import type { FullScreen } from "./layout.ts";

/** The VIC-II's nine levels of brightness, by colour. */
const LUMA = [0, 32, 10, 20, 12, 16, 8, 24, 12, 8, 16, 10, 15, 24, 15, 20];
const BLACK = 0;
const WHITE = 1;

/** For a file without screen RAM: sets the pixels whose colour is in the lighter half of those that show. */
export function whiteOnBlack(screen: FullScreen, task: Task): FullScreen {
  if (!("screenRam" in screen)) return screen;
  const colorsAt = (i: number): number[] => [screen.screenRam[i >> 3] & 15, screen.screenRam[i >> 3] >> 4];
  const shown = new Set<number>();
  screen.bitmap.forEach((byte, i) => {
    const [paper, ink] = colorsAt(i);
    if (byte !== 0xff) shown.add(paper);
    if (byte !== 0) shown.add(ink);
  });
  if ([...shown].some((color) => color !== BLACK && color !== WHITE)) {
    task.lose("a bare bitmap has no colours: lighter ones become white, darker ones black", "write Art Studio (.art)");
  }
  // Colours of one brightness must still come apart.
  const lightness = (color: number): number => LUMA[color] * 16 + color;
  const range = [...(shown.size > 1 ? shown : [BLACK, WHITE])].map(lightness);
  const middle = (Math.min(...range) + Math.max(...range)) / 2;
  const bitmap = screen.bitmap.map((byte, i) => {
    const [paper, ink] = colorsAt(i);
    return (lightness(ink) > middle ? byte : 0) | (lightness(paper) > middle ? ~byte : 0);
  });
  return { ...screen, bitmap, screenRam: screen.screenRam.map(() => (WHITE << 4) | BLACK) };
}

/** For an FLI file without a table of backgrounds. */
export function onBlack(screen: FullScreen, task: Task): FullScreen {
  if (!("backgrounds" in screen) || screen.backgrounds.every((color) => color === BLACK)) return screen;
  task.lose("the backgrounds become black, as FLI Designer stores none", "write FLI Graph (.bml)");
  return { ...screen, backgrounds: screen.backgrounds.map(() => BLACK) };
}
