const knobs = new StaticArray<f32>(32);
export function knob(i: i32): f32 {
  return knobs[i];
}
export function setKnob(i: i32, value: f32): void {
  knobs[i] = value;
}
