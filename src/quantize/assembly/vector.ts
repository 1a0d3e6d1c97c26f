// Short names for arithmetic on four 32-bit floats. A vector holds either one colour, or one channel of four colours.

export const HUGE: f32 = 1e30;

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

export function lower(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

export function higher(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

export function times(a: v128, factor: f32): v128 {
  return mul(a, all(factor));
}

export function first(a: v128): f32 {
  return f32x4.extract_lane(a, 0);
}

export function allFirst(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 0, 0, 0, 0);
}

export function allSecond(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 1, 1, 1, 1);
}

export function allThird(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 2, 2, 2, 2);
}

export function allFourth(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 3, 3, 3, 3);
}

/** The sum of a colour's three channels. */
export function total(a: v128): f32 {
  return first(add(add(a, allSecond(a)), allThird(a)));
}

export function squared(a: v128): f32 {
  return total(mul(a, a));
}

export function sumOfSquares(a: v128, b: v128, c: v128): v128 {
  return add(add(mul(a, a), mul(b, b)), mul(c, c));
}

/** The dot products of one colour with four, whose channels are `a`, `b` and `c`. */
export function dot(a: v128, b: v128, c: v128, color: v128): v128 {
  return add(add(mul(a, allFirst(color)), mul(b, allSecond(color))), mul(c, allThird(color)));
}

export function lowest(a: v128): f32 {
  const halves = lower(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return first(lower(halves, allSecond(halves)));
}

/** Numbers the lanes from `from` in their last eight bits, so that the lowest cost also says whose it is. */
export function tagged(costs: v128, from: i32): v128 {
  return v128.or(v128.and(costs, i32x4.splat(~255)), i32x4.add(i32x4.splat(from), i32x4(0, 1, 2, 3)));
}

export function tagOf(cost: f32): i32 {
  return reinterpret<i32>(cost) & 255;
}

/** HUGE in each lane whose bit is clear among the low four of `mask`, and 0 in the others. */
export function barred(mask: i32): v128 {
  return v128.and(i32x4.eq(v128.and(i32x4.splat(mask), i32x4(1, 2, 4, 8)), i32x4.splat(0)), all(HUGE));
}

/** One lane of an array of vectors, counting lanes from the array's start. */
export function laneAt(vectors: StaticArray<v128>, lane: i32): f32 {
  return load<f32>(changetype<usize>(vectors) + (lane << 2));
}

export function setLane(vectors: StaticArray<v128>, lane: i32, value: f32): void {
  store<f32>(changetype<usize>(vectors) + (lane << 2), value);
}

/** Stores a colour as one of four: its channels go to the same lane of three vectors in a row. */
export function setColumn(vectors: StaticArray<v128>, at: i32, lane: i32, color: v128): void {
  setLane(vectors, at * 4 + lane, first(color));
  setLane(vectors, at * 4 + 4 + lane, first(allSecond(color)));
  setLane(vectors, at * 4 + 8 + lane, first(allThird(color)));
}

/** A repeatable stand-in for a random number from 0 up to 1. */
export function noise(seed: u32): f32 {
  let bits = seed * 0x9e3779b1;
  bits = (bits ^ (bits >> 15)) * 0x85ebca6b;
  bits = (bits ^ (bits >> 13)) * 0xc2b2ae35;
  return f32(i32(bits >> 8)) / 16777216;
}
