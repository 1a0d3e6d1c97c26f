/** A machine that cannot keep up runs slowly, and does not hurry afterwards. */
const MOST_FRAMES_AT_ONCE = 3;

const nextPaint = (): Promise<number> => new Promise(requestAnimationFrame);

/** Asks for frames as they fall due, one request at a time, until the signal fires. A hidden page asks for none. */
export async function keepTime(
  frameRate: number,
  advance: (frames: number) => Promise<unknown>,
  signal: AbortSignal,
): Promise<void> {
  let owed = 0;
  for (let last = await nextPaint(); !signal.aborted; ) {
    const now = await nextPaint();
    owed = Math.min(owed + ((now - last) * frameRate) / 1000, MOST_FRAMES_AT_ONCE);
    last = now;
    const frames = Math.floor(owed);
    owed -= frames;
    if (frames > 0 && !signal.aborted) await advance(frames);
  }
}
