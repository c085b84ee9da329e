import { MEASURES } from './measures.ts';

const CHOSEN_PLOTS = MEASURES.map(
  (_, i) => `.report:has([name=measure][value="${i}"]:checked) [data-measure="${i}"]`,
);

/** What a job's report needs beyond `REPORT_STYLE`. */
export const JOB_REPORT_STYLE = `
.report { max-width: 1240px; }
.report .grid { grid-template-columns: repeat(auto-fit, minmax(min(380px, 100%), 1fr)); }
.report h3 { margin: 16px 0 6px; font-size: 14px; overflow-wrap: anywhere; }
.report .notice { padding: 8px 12px; border-left: 3px solid var(--series-1); color: var(--ink); }
.report img { background: repeating-conic-gradient(#ddd 0 25%, #fff 0 50%) 0 0 / 16px 16px; }
.report th button { all: unset; cursor: pointer; }
.report th button:focus-visible { outline: 2px solid var(--series-0); }
.report th[aria-sort=ascending] button::after { content: ' ▲'; }
.report th[aria-sort=descending] button::after { content: ' ▼'; }
.report .sheet { display: grid; gap: 8px; grid-template-columns: repeat(auto-fill, minmax(220px, 1fr)); }
.report .cell { padding: 8px; break-inside: avoid; }
.report .cell figcaption { margin: 6px 0 0; font-size: 12.5px; overflow-wrap: anywhere; }
.report .cell small { display: block; color: var(--faint); font-size: 12px; font-weight: 400; }
.report .cell .error, .report:has(#heatmaps:checked) .cell:has(.error) .image { display: none; }
.report:has(#heatmaps:checked) .cell .error { display: block; }
.report .plots { display: none; }
${CHOSEN_PLOTS.join(', ')} { display: block; }
.report .labelled img { width: auto; max-width: 100%; margin: 0 auto; }
.report dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 16px; margin: 0 0 12px; }
.report dt { color: var(--faint); }
.report dd { margin: 0; overflow-wrap: anywhere; }
.report pre { margin: 0 0 12px; padding: 8px 12px; border: 1px solid var(--rule); border-radius: 7px; overflow-x: auto; }
.wipe { --at: 50%; }
.report .choices { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 18px; margin-bottom: 10px; }
.wipe select { max-width: min(320px, 70vw); font: inherit; }
.wipe .pair, .wipe .captions { max-width: 720px; margin: 0 auto; }
.wipe .pair { position: relative; outline: 1px solid var(--rule); }
.wipe .pair:has(:focus-visible) { outline: 2px solid var(--series-0); }
.wipe .pair img + img { position: absolute; inset: 0; clip-path: inset(0 0 0 var(--at)); }
.wipe .pair input {
  position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; opacity: 0; cursor: ew-resize;
}
.wipe .pair::after {
  content: ''; position: absolute; inset: 0 auto 0 var(--at); width: 2px; margin-left: -1px;
  background: #fff; box-shadow: 0 0 0 1px #0008; pointer-events: none;
}
.wipe .captions { display: flex; justify-content: space-between; gap: 18px; padding-top: 6px; font-size: 12.5px; }
.wipe output { white-space: pre-line; }
.wipe output + output { text-align: right; }
@media print {
  .report { print-color-adjust: exact; }
  .report label, .report .choices { display: none; }
  .report figure, .wipe { break-inside: avoid; }
  .report table { font-size: 9px; white-space: normal; }
}
`;
