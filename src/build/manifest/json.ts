// JSON as people write it, and where each value stands.
import { dirname } from "node:path";
import { getNodePath, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { badInput, type RetroshotError, usage } from "../../core/errors.ts";
import { decodeText } from "../../core/text.ts";

const BACKSLASH_PROBLEM = "a backslash starts an escape in JSON";
export const BACKSLASH_REMEDY = "write / or \\\\ in paths";

const SYNTAX_PROBLEMS: Readonly<Record<string, [problem: string, remedy?: string]>> = {
  InvalidSymbol: ["this is not JSON", 'put keys and text in straight "double quotes"'],
  InvalidNumberFormat: ["this is not a number"],
  PropertyNameExpected: ["a key is missing"],
  ValueExpected: ["a value is missing"],
  ColonExpected: ["a colon is missing"],
  CommaExpected: ["a comma is missing before this"],
  CloseBraceExpected: ["a } is missing"],
  CloseBracketExpected: ["a ] is missing"],
  EndOfFileExpected: ["there is more after the manifest's end"],
  UnexpectedEndOfComment: ["a comment is not closed"],
  UnexpectedEndOfString: ["a closing quote is missing"],
  InvalidUnicode: [BACKSLASH_PROBLEM, BACKSLASH_REMEDY],
  InvalidEscapeCharacter: [BACKSLASH_PROBLEM, BACKSLASH_REMEDY],
};

export class JsonFile {
  readonly path: string;
  readonly folder: string;
  readonly root: Node;
  private readonly lineStarts: number[];

  constructor(path: string, bytes: Uint8Array) {
    const text = decodeText(bytes, { strict: true });
    this.path = path;
    this.folder = dirname(path);
    this.lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
    this.root = this.parse(text);
  }

  lineOf({ offset }: { offset: number }): number {
    let [low, high] = [0, this.lineStarts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.lineStarts[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** An error at "line 7, assets[2].mode". */
  error(node: Node, problem: string, remedy?: string): RetroshotError {
    const steps = getNodePath(node).map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
    const place = [`line ${this.lineOf(node)}`, steps.join("").replace(/^\./, "")].filter(Boolean).join(", ");
    return usage(problem, { file: this.path, place, remedy });
  }

  private parse(text: string): Node {
    const errors: ParseError[] = [];
    let root: Node | undefined;
    try {
      root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    } catch (cause) {
      throw badInput("its brackets are nested too deeply", { cause });
    }
    const [first] = errors;
    if (first) {
      const [problem, remedy] = SYNTAX_PROBLEMS[printParseErrorCode(first.error)] ?? ["this is not JSON"];
      const line = this.lineOf(first);
      const place = `line ${line}, column ${first.offset - this.lineStarts[line - 1] + 1}`;
      throw badInput(problem, { place, remedy });
    }
    if (!root) throw badInput("the manifest is empty", { remedy: 'start with { "assets": [] }' });
    return root;
  }
}

export interface Property {
  name: string;
  key: Node;
  value: Node;
}

export function propertiesOf(node: Node | undefined): Property[] {
  if (node?.type !== "object") return [];
  return (node.children ?? []).map(({ children: [key, value] = [] }) => ({ name: key.value, key, value }));
}
