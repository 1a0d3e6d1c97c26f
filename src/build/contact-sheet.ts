import { count, escapeMarkup } from "../core/text.ts";
import type { Thumbnail } from "./job.ts";
import type { BudgetResult, Outcome } from "./result.ts";

const FRAME = { width: 336, height: 272 };
const GREATEST_ZOOM = 20;

const STYLE = `
:root { color-scheme: light dark; --line: #8884; --faint: light-dark(#5c6068, #a0a4ad); --bad: light-dark(#b3261e, #ff8a80) }
body { font: 14px/1.4 system-ui, sans-serif; margin: 24px; overflow-wrap: anywhere }
h1 { font-size: 20px; margin: 0 }
h2 { font-size: 15px; margin: 0 }
p { margin: 4px 0 }
meter { width: 160px; margin-right: 8px }
main { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, ${2 * FRAME.width + 12 + 26}px), 1fr)); gap: 16px; margin-top: 16px }
article { border: 1px solid var(--line); border-radius: 6px; padding: 12px; content-visibility: auto; contain-intrinsic-size: auto 320px }
article.bad { border-color: var(--bad) }
article div { display: flex; flex-wrap: wrap; gap: 12px; margin: 8px 0 4px }
figure { margin: 0; width: ${FRAME.width}px }
img { display: block; background: repeating-conic-gradient(#8885 0 25%, #8882 0 50%) 0 0 / 12px 12px }
img.sharp { image-rendering: pixelated }
figcaption, .faint { color: var(--faint) }
p.bad { color: var(--bad) }
`;

const bytes = (size: number): string => `${String(size).replace(/\B(?=(\d{3})+$)/g, ",")} bytes`;
const paragraph = (kind: string, text: string): string => `<p class="${kind}">${escapeMarkup(text)}</p>`;

/** One page, needing no other file, of each source beside what its device shows. */
export function contactSheet(title: string, outcomes: readonly Outcome[], budgets: readonly BudgetResult[]): string {
  const total = outcomes.reduce((sum, { entry }) => sum + (entry?.size ?? 0), 0);
  const failed = outcomes.filter(({ error }) => error);
  const totals = [count(outcomes.length, "asset"), bytes(total), failed.length > 0 && `${failed.length} failed`];
  return [
    '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">`,
    `<title>${escapeMarkup(title)}</title>\n<style>${STYLE}</style>`,
    `<h1>${escapeMarkup(title)}</h1>`,
    paragraph("faint", totals.filter(Boolean).join(" · ")),
    ...budgets.map(budgetLine),
    "<main>",
    ...[...failed, ...outcomes.filter(({ error }) => !error)].map(card),
    "</main>\n",
  ].join("\n");
}

function budgetLine({ name, size, limit }: BudgetResult): string {
  const meter = `<meter max="${limit}" value="${size}" high="${limit * 0.9}" optimum="0"></meter>`;
  return `<p${size > limit ? ' class="bad"' : ""}>${meter}${escapeMarkup(name)}: ${bytes(size)} of ${bytes(limit)}</p>`;
}

function card({ job, entry, error }: Outcome): string {
  const { input, output } = job.recipe;
  const facts = [
    entry && bytes(entry.size),
    entry?.format,
    entry?.mode,
    job.sharedPalette !== undefined && `palette ${job.sharedPalette}`,
    ...job.budgets.map((budget) => `budget ${typeof budget === "number" ? bytes(budget) : budget}`),
  ];
  const { source, result } = entry?.thumbnails ?? {};
  const figures = [source && figure(source, input ?? "source"), result && figure(result, entry?.mode ?? "result")];
  return [
    `<article${error ? ' class="bad"' : ""}><h2>${escapeMarkup(output)}</h2>`,
    paragraph("faint", facts.filter(Boolean).join(" · ")),
    source || result ? `<div>${figures.filter(Boolean).join("")}</div>` : "",
    ...(entry?.notices ?? []).map(({ kind, message }) =>
      paragraph(kind, `${kind === "loss" ? "lossy" : kind}: ${message}`),
    ),
    error ? paragraph("bad", error.message) : "",
    "</article>",
  ].join("");
}

function figure({ png, width, height, caption }: Thumbnail, name: string): string {
  const room = Math.min(FRAME.width / width, FRAME.height / height, GREATEST_ZOOM);
  const zoom = room >= 1 ? Math.floor(room) : room;
  const size = `width="${Math.ceil(width * zoom)}" height="${Math.ceil(height * zoom)}"`;
  const image = `<img${zoom >= 1 ? ' class="sharp"' : ""} alt="" ${size} src="data:image/png;base64,${png}">`;
  return `<figure>${image}<figcaption>${escapeMarkup(`${name} · ${caption}`)}</figcaption></figure>`;
}
