// Thousands of numbers as one arbitrary. fast-check's arrays cost an object an element and shrink one at a time.
import fc from "fast-check";

/** Lengths at which run-length and LZ packers change their coding. */
const RUN_LENGTHS = [1, 1, 2, 2, 3, 4, 7, 8, 17, 63, 64, 65, 127, 128, 129, 130, 254, 255, 256, 257, 600, 3000];
/** Larger pictures repeat their values. */
const LONGEST = 1 << 16;
/** Bounds the work of shrinking when many values are needed to fail. */
const MOST_PARTS = 64;

/** Noise, runs and repeats of numbers below a limit. They shrink towards all zeros. */
class Values extends fc.Arbitrary<Uint32Array> {
  private readonly length: number;
  private readonly limit: number;

  constructor(length: number, limit: number) {
    super();
    this.length = length;
    this.limit = limit;
  }

  generate(random: fc.Random): fc.Value<Uint32Array> {
    const below = quickRandom(random.nextInt(1, 0x7fffffff));
    const values = new Uint32Array(this.length);
    const allNoise = below(3) === 0;
    // Several pixels may share a byte, so a long run of bytes takes a longer one of values.
    const stretch = below(4) === 0 ? 8 : 1;
    for (let start = 0, end = 0; start < this.length; start = end) {
      end = Math.min(this.length, start + stretch * RUN_LENGTHS[below(RUN_LENGTHS.length)]);
      const style = allNoise ? "noise" : (["noise", "noise", "run", "extreme", "repeat"] as const)[below(5)];
      const gap = 1 + below(start);
      if (style === "run") values.fill(below(this.limit), start, end);
      else if (style === "extreme") values.fill(below(2) * (this.limit - 1), start, end);
      else
        for (let i = start; i < end; i++) values[i] = style === "repeat" && start ? values[i - gap] : below(this.limit);
    }
    return new fc.Value(values, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Uint32Array {
    return value instanceof Uint32Array && value.length === this.length && value.every((each) => each < this.limit);
  }

  shrink(values: Uint32Array): fc.Stream<fc.Value<Uint32Array>> {
    return fc.stream(simpler(values)).map((each) => new fc.Value(each, undefined));
  }
}

/** Xorshift, as a function that gives a whole number below a limit. */
function quickRandom(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((Math.imul(state, 0x9e3779b1) >>> 0) / 2 ** 32) * limit);
  };
}

/** Clears ever smaller parts, then moves what is left to the front, where a small picture has it, then lowers it. */
function* simpler(values: Uint32Array): Generator<Uint32Array> {
  const places = [...values.keys()].filter((i) => values[i] !== 0);
  if (places.length === 0) return;
  for (let parts = 1; parts <= MOST_PARTS && parts < places.length * 2; parts *= 2) {
    const size = Math.ceil(places.length / parts);
    for (let first = (Math.ceil(places.length / size) - 1) * size; first >= 0; first -= size) {
      yield values.slice().fill(0, places[first], places[first + size]);
    }
  }
  for (let shift = places[0]; shift > 0; shift >>= 1) yield values.slice().copyWithin(0, shift).fill(0, -shift);
  const distinct = new Set(places.map((i) => values[i]));
  if (distinct.size > MOST_PARTS) return;
  for (const high of distinct) {
    for (const low of new Set([1, high >>> 1, high & (high - 1)])) {
      if (low > 0 && low < high) yield values.map((value) => (value === high ? low : value));
    }
  }
}

/**
 * Enough numbers for the largest case; {@link take} cuts them to size. So a size shrinks without changing the
 * content, which it would if one arbitrary were chained to the other.
 */
export function values(length: number, limit = 256): fc.Arbitrary<Uint32Array> {
  return new Values(Math.min(length, LONGEST), limit);
}

/** The first values as bytes below a limit. */
export function take(source: Uint32Array, length: number, limit = 256): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++) bytes[i] = source[i % source.length] % limit;
  return bytes;
}

export function bytes(length: number, limit = 256): fc.Arbitrary<Uint8Array> {
  return values(length, limit).map((source) => take(source, length));
}

export function between(min: number, max: number): fc.Arbitrary<number> {
  return fc.integer({ min, max });
}

/** Absent half of the time, and first of all when it shrinks. */
export function sometimes<Value>(arbitrary: fc.Arbitrary<Value>, allowed = true): fc.Arbitrary<Value | undefined> {
  return allowed ? fc.option(arbitrary, { nil: undefined, freq: 2 }) : fc.constant(undefined);
}

/** `fc.record` with ordinary objects only. */
export function fields<Shape>(model: { [Name in keyof Shape]: fc.Arbitrary<Shape[Name]> }): fc.Arbitrary<Shape> {
  return fc.record(model, { noNullPrototype: true }) as fc.Arbitrary<Shape>;
}
