import { type Content, Html, html } from './html.ts';
import { reportPolicy } from './policy.ts';

/** Styles whatever lies in an element of class `report`, in the reader's colour scheme. */
export const REPORT_STYLE = `
.report {
  --paper: #fff; --ink: #1b2330; --faint: #5d6878; --rule: #dce1e8;
  --series-0: #2166c4; --series-1: #d9730d; --series-2: #1a8a5a;
  --series-3: #9a4fc4; --series-4: #c43d5b; --series-5: #6b7686;
  max-width: 1080px; margin: 0 auto; padding: 24px; color: var(--ink);
  font: 14px / 1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums;
}
@media (prefers-color-scheme: dark) {
  .report {
    --paper: #1a1e25; --ink: #e4e8ee; --faint: #97a1b0; --rule: #303742;
    --series-0: #7db1f7; --series-1: #f0a552; --series-2: #62cf92;
    --series-3: #c79bf0; --series-4: #f58c9f; --series-5: #a5afbd;
  }
}
.report h1 { margin: 0 0 6px; font-size: 22px; overflow-wrap: anywhere; }
.report h2 { margin: 28px 0 6px; font-size: 16px; }
.report p { margin: 0 0 12px; color: var(--faint); }
.report figure, .report .table {
  margin: 0; padding: 12px; border: 1px solid var(--rule); border-radius: 7px; background: var(--paper);
}
.report .table { margin-bottom: 12px; padding: 4px 6px; overflow-x: auto; }
.report table { width: 100%; border-collapse: collapse; white-space: nowrap; }
.report th, .report td { padding: 6px 8px; text-align: left; }
.report th { color: var(--faint); font-size: 12.5px; font-weight: 600; }
.report td { border-top: 1px solid var(--rule); }
.report .number { text-align: right; }
.report .grid {
  display: grid; gap: 12px; grid-template-columns: repeat(auto-fill, minmax(min(380px, 100%), 1fr));
}
.report figcaption { margin-bottom: 8px; font-weight: 600; }
.report svg, .report img { display: block; width: 100%; }
.report svg text { fill: var(--faint); font-size: 12px; }
.report svg .value { fill: var(--ink); }
.report svg .rule { stroke: var(--rule); }
.report .legend { display: flex; flex-wrap: wrap; gap: 2px 14px; margin-top: 6px; font-size: 12.5px; }
.report .save { margin: 6px 0; color: var(--faint); font-size: 12px; text-align: right; }
.report .save a { margin-left: 6px; color: var(--series-0); }
@media print { .report .save { display: none; } }
.report .legend i {
  display: inline-block; width: 10px; height: 10px; margin-right: 5px; border-radius: 2px;
}
`;

/** Figures side by side, as many to a row as fit. */
export function grid(...figures: Content[]): Html {
  return html`<div class="grid">${figures}</div>`;
}

export const notice = (text: Content) => html`<p class="notice">${text}</p>`;

export function figure(caption: string, content: Content): Html {
  return html`<figure><figcaption>${caption}</figcaption>${content}</figure>`;
}

/** An HTML file up to its heading. `style` is trusted. */
export function documentStart(title: string, style = '', scriptSource?: string): Html {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${reportPolicy(scriptSource)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
<style>${new Html(REPORT_STYLE + style)}</style>
</head>
<body><main class="report"><h1>${title}</h1>`;
}

export const DOCUMENT_END = new Html('</main></body>\n</html>\n');

/** A whole HTML file, which needs no other. */
export function reportDocument(title: string, body: Content): string {
  return html`${documentStart(title)}${body}${DOCUMENT_END}`.toString();
}
