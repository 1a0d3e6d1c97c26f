// GrafX2's dialogs and waits, with nobody at the keyboard.
import { usage } from "../core/errors.ts";
import { type OptionValue, type OptionValues, parseOption } from "../core/options.ts";
import type { Task } from "../core/task.ts";
import { type Arguments, type HostFunction, ScriptFailure } from "./lua.ts";

const NEED_A_PERSON = [
  ...["windowopen", "windowclose", "windowprint", "windowbutton", "windowrepeatbutton", "windowinput"],
  ...["windowreadline", "windowslider", "windowmoveslider", "windowdodialog"],
];
/** A script may look for a key in passing. One that keeps on asking is waiting for it. */
const MOST_INPUT_POLLS = 10;
/** An animation that runs until Escape is pressed gets it after this many redraws. */
const MOST_REDRAWS = 2000;
const MOST_MESSAGES = 200;

interface Field {
  label: string;
  value: number;
  min: number;
  max: number;
  /** Decimal places, or if negative the number of a group of radio buttons. */
  digits: number;
}

const keyOf = (label: string): string => label.trim().replace(/:$/, "").trim().toLowerCase();

/** The user's answers by label, and which labels the script has shown. */
export class Answers {
  private readonly values: Map<string, OptionValue | undefined>;
  private readonly asked = new Map<string, string>();

  constructor(values: OptionValues) {
    this.values = new Map(Object.entries(values).map(([label, value]) => [keyOf(label), value]));
  }

  to(label: string): OptionValue | undefined {
    this.asked.set(keyOf(label), label.trim());
    return this.values.get(keyOf(label));
  }

  checkAllUsed(): void {
    const stray = [...this.values.keys()].find((key) => !this.asked.has(key));
    if (stray === undefined) return;
    const labels = [...this.asked.values()].map((label) => `"${label}"`).join(", ");
    throw usage(`the script never asked for "${stray}"`, {
      remedy: labels ? `it asked for ${labels}` : "it has no dialog",
    });
  }
}

export function dialogCalls(answers: Answers, task: Task): Record<string, HostFunction> {
  const menusShown = new Set<string>();
  let [polls, messages, redraws] = [0, 0, 0];
  const textsOf = (args: Arguments): string[] => Array.from({ length: args.count() }, (_, i) => args.text(i + 1));
  const say: HostFunction = (args) => {
    if (messages++ < MOST_MESSAGES) task.note(textsOf(args).join(": ").replace(/\s+/g, " ").trim().slice(0, 2000));
  };
  const needsPerson = (): never => {
    throw new ScriptFailure("this needs a person at the keyboard");
  };
  return {
    ...Object.fromEntries(NEED_A_PERSON.map((name) => [name, needsPerson])),
    inputbox: (args) => [true, ...fillIn(fieldsOf(args), answers)],
    _pickchoice(args) {
      const [caption, ...labels] = textsOf(args);
      // A menu that comes back is cancelled, or the same choice would be made for ever.
      if (menusShown.size === menusShown.add(caption).size || labels.length === 0) return undefined;
      const answer = answers.to(caption);
      if (answer === undefined) task.note(`chose "${labels[0]}" in "${caption}"`);
      const choices = labels.map((label) => label.trim());
      return (
        1 +
        (answer === undefined
          ? 0
          : choices.indexOf(String(parseOption(caption, { type: "choice", choices, description: "" }, answer))))
      );
    },
    messagebox: say,
    print: say,
    statusmessage() {},
    updatescreen() {
      redraws++;
    },
    wait() {},
    waitbreak() {
      if (redraws >= MOST_REDRAWS) task.warn(`pressed Escape after ${MOST_REDRAWS} redraws`);
      return Number(redraws >= MOST_REDRAWS);
    },
    waitinput: () => (++polls > MOST_INPUT_POLLS ? needsPerson() : [0, 0, 0, 0, 0, 0, 0]),
  };
}

function fieldsOf(args: Arguments): Field[] {
  const length = (args.count() - 1) / 5;
  if (!Number.isInteger(length) || length < 1)
    throw new ScriptFailure("it takes a title, and five arguments for each setting");
  return Array.from({ length }, (_, i) => {
    const [value, min, max, digits] = [3, 4, 5, 6].map((place) => args.number(i * 5 + place));
    return { label: args.text(i * 5 + 2), value, min, max, digits };
  });
}

function fillIn(fields: readonly Field[], answers: Answers): number[] {
  const given = fields.map(({ label, min, max, digits }) => {
    const answer = min === 0 && max === 0 ? undefined : answers.to(label);
    if (answer === undefined) return undefined;
    const kind = min === 0 && max === 1 && digits <= 0 ? "boolean" : digits > 0 ? "number" : "integer";
    return Number(parseOption(`"${label.trim()}"`, { type: kind, min, max, description: "" }, answer));
  });
  return fields.map(({ value, min, max, digits }, i) => {
    const rivalChosen = digits < 0 && fields.some((other, j) => other.digits === digits && given[j] === 1);
    return given[i] ?? (rivalChosen ? 0 : Math.min(max, Math.max(min, value)));
  });
}
