import { badInput, RetroshotError } from "../core/errors.ts";
import { parseNumber } from "../core/options.ts";
import { decodeText } from "../core/text.ts";
import { type Condition, type Location, parseCondition, parseLocation } from "./condition.ts";
import type { RunningProgram } from "./running-program.ts";

const VERSION = 1;
/** Over half an hour of frames. */
const LONGEST_WAIT = 100_000;

type Action =
  | { command: "wait" | "at"; frames: number }
  | { command: "until"; condition: Condition }
  | { command: "press"; controls: string; frames?: number }
  | { command: "hold"; controls: string }
  | { command: "release"; controls?: string }
  | { command: "type"; text: string }
  | { command: "mouse"; across: number; down: number }
  | { command: "poke"; location: Location; values: number[] }
  | { command: "shot"; name: string };

export interface InputScript {
  file?: string;
  steps: (Action & { line: number })[];
}

const USAGE: Readonly<Record<string, string>> = {
  wait: "wait FRAMES",
  at: "at FRAME",
  until: "until CONDITION",
  press: "press CONTROL [FRAMES]",
  hold: "hold CONTROL",
  release: "release [CONTROL]",
  type: 'type "TEXT"',
  mouse: "mouse ACROSS DOWN",
  poke: "poke ADDRESS BYTE...",
  shot: "shot NAME, of letters, digits, - and _",
};

/** Reads a script of key and joystick events and named shots: one command a line, `#` before a comment. */
export function parseInputScript(source: Uint8Array | string, file?: string): InputScript {
  const text = typeof source === "string" ? source : decodeText(source);
  const steps = text.split(/\r\n?|\n/).flatMap((raw, i) =>
    atLine(file, i + 1, () => {
      const [command, ...rest] = wordsOf(raw);
      if (command === undefined) return [];
      if (command.toLowerCase() === "version") return checkVersion(rest);
      return [{ ...parseAction(command.toLowerCase(), rest), line: i + 1 }];
    }),
  );
  const shots = steps.filter((step) => step.command === "shot");
  const repeated = shots.find(
    (shot, i) => shots.findIndex(({ name }) => name.toLowerCase() === shot.name.toLowerCase()) < i,
  );
  if (repeated) throw badInput(`there is already a shot "${repeated.name}"`, { file, place: `line ${repeated.line}` });
  return { file, steps };
}

function atLine<Result>(file: string | undefined, line: number, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RetroshotError) || !["usage", "bad-input", "timeout"].includes(error.code)) throw error;
    throw new RetroshotError(error.code, error.problem, { file, place: `line ${line}`, remedy: error.remedy });
  }
}

/** Words, with quoted text as one and trailing commas dropped. */
function wordsOf(line: string): string[] {
  const words: string[] = [];
  for (const [word] of line.matchAll(/"(?:[^"\\]|\\.)*"|\S+/g)) {
    if (word.startsWith("#") || word.startsWith("//") || (word.startsWith(";") && words.length !== 1)) break;
    const bare = word === "," && words.length === 1 ? word : word.replace(/,+$/, "");
    if (bare) words.push(bare);
  }
  return words;
}

function checkVersion([version]: string[]): [] {
  if (Number(version) >= 1 && Number(version) <= VERSION) return [];
  throw badInput(`this retroshot reads input scripts of version ${VERSION}, not ${version ?? "none"}`, {
    remedy: "upgrade retroshot",
  });
}

function parseAction(command: string, words: string[]): Action {
  if (!Object.hasOwn(USAGE, command)) {
    throw badInput(`there is no command ${JSON.stringify(command.slice(0, 40))}`, {
      remedy: `use ${Object.keys(USAGE).join(", ")}`,
    });
  }
  const action = readAction(command, words);
  if (!action) throw badInput(`this is not how to write ${command}`, { remedy: `write ${USAGE[command]}` });
  return action;
}

function readAction(command: string, words: string[]): Action | undefined {
  const [first, second] = words;
  const numbers = words.map(parseNumber);
  const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0 && value <= LONGEST_WAIT;
  const one = words.length === 1;
  switch (command) {
    case "wait":
    case "at":
      return one && isCount(numbers[0]) ? { command, frames: numbers[0] } : undefined;
    case "until":
      return { command, condition: parseCondition(words.join(" ")) };
    case "press":
      if (words.length === 2 && isCount(numbers[1]))
        return { command, controls: unquote(first), frames: parseNumber(second) };
      return one ? { command, controls: unquote(first) } : undefined;
    case "hold":
      return one ? { command, controls: unquote(first) } : undefined;
    case "release":
      return words.length <= 1 ? { command, controls: first && unquote(first) } : undefined;
    case "type":
      return one && /^".*"$/.test(first) ? { command, text: unquote(first) } : undefined;
    case "mouse":
      return words.length === 2 && numbers.every(Number.isSafeInteger)
        ? { command, across: numbers[0], down: numbers[1] }
        : undefined;
    case "poke": {
      const values = numbers.slice(1);
      const valid = values.length > 0 && values.every((value) => isCount(value) && value < 256);
      return valid ? { command, location: parseLocation(first), values } : undefined;
    }
    default:
      return one && /^[\p{L}\p{N}_-]+$/u.test(unquote(first)) ? { command: "shot", name: unquote(first) } : undefined;
  }
}

function unquote(word: string): string {
  if (!/^".*"$/.test(word)) return word;
  return word.slice(1, -1).replace(/\\(.)/g, (_, escaped: string) => (escaped === "n" ? "\n" : escaped));
}

/** Plays a script. Its controls and labels are all checked first, so that a slip on the last line costs no wait. */
export function playInputScript(
  program: RunningProgram,
  { file, steps }: InputScript,
  shoot: (name: string) => void,
): void {
  for (const step of steps) atLine(file, step.line, () => checkAction(program, step));
  for (const step of steps) atLine(file, step.line, () => perform(program, step, shoot));
}

function checkAction(program: RunningProgram, action: Action): void {
  if ("controls" in action && action.controls !== undefined) program.controlsNamed(action.controls);
  if (action.command === "type") program.keysFor(action.text);
  if (action.command === "poke") program.addressOf(action.location);
  if (action.command === "until") program.tryUntil(action.condition, { limit: 0 });
}

function perform(program: RunningProgram, action: Action, shoot: (name: string) => void): unknown {
  switch (action.command) {
    case "wait":
      return program.runFrames(action.frames);
    case "at":
      if (action.frames < program.frame)
        throw badInput(`frame ${action.frames} has passed: this is frame ${program.frame}`);
      return program.runFrames(action.frames - program.frame);
    case "until":
      return program.runUntil(action.condition);
    case "press":
      return program.press(action.controls, { frames: action.frames });
    case "hold":
      return program.hold(action.controls);
    case "release":
      return program.release(action.controls);
    case "type":
      return program.type(action.text);
    case "mouse":
      return program.moveMouse(action.across, action.down);
    case "poke":
      return program.write(action.location, action.values);
    case "shot":
      return shoot(action.name);
  }
}
