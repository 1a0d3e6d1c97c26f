import { escapeMarkup } from "../core/text.ts";

export interface JUnitCase {
  name: string;
  group?: string;
  /** Absent if it passed. */
  outcome?: "failure" | "error" | "skipped";
  message: string;
}

/** XML 1.0 has no way to write most control characters. */
const quoted = (text: string): string => `"${escapeMarkup(text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd"))}"`;

export function junitReport(suite: string, cases: readonly JUnitCase[]): string {
  const total = (outcome: JUnitCase["outcome"]): number => cases.filter((each) => each.outcome === outcome).length;
  const totals = `tests="${cases.length}" failures="${total("failure")}" errors="${total("error")}" skipped="${total("skipped")}"`;
  const lines = cases.map(({ name, group = "unknown", outcome, message }) => {
    const body = outcome
      ? `<${outcome} message=${quoted(message)}/>`
      : `<system-out>${quoted(message).slice(1, -1)}</system-out>`;
    return `    <testcase name=${quoted(name)} classname=${quoted(group)}>${body}</testcase>`;
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite name=${quoted(suite)} ${totals}>`,
    ...lines,
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}
