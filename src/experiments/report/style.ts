/** The style sheet of a report. */

export const STYLE: string = `
* { box-sizing: border-box; }
body {
  max-width: 1180px; margin: 0 auto; padding: 28px 24px 60px; background: white; color: #1f2937;
  font: 15px/1.45 system-ui, Helvetica, Arial, sans-serif;
}
h1 { margin: 0 0 4px; font-size: 27px; }
h1.part { margin-top: 48px; font-size: 23px; }
h2 { margin: 34px 0 2px; font-size: 19px; }
p { max-width: 880px; margin: 0 0 12px; color: #566070; }
button, input { font: inherit; color: inherit; }
button { padding: 0; border: 0; background: none; cursor: pointer; }
button:disabled { opacity: 0.35; cursor: default; }

.caveat { padding: 6px 12px; border-left: 4px solid #e69f00; background: #fff8e6; color: inherit; }
#contradictions {
  margin: 18px 0; padding: 12px 18px; border-left: 4px solid #b91c1c; background: #fef2f2;
  color: #b91c1c; overflow-wrap: anywhere;
}
#contradictions h2 { margin: 0; }
#contradictions ul { max-height: 300px; margin: 6px 0 0; padding-left: 20px; overflow: auto; }

.parts { display: flex; flex-wrap: wrap; gap: 18px 26px; align-items: flex-start; }
.parts > div { width: 100%; }
figure { max-width: 100%; margin: 0; break-inside: avoid; }
figcaption { padding: 2px 0 0 6px; font-size: 13px; color: #566070; overflow-wrap: anywhere; }
.save { color: #0072b2; white-space: nowrap; opacity: 0; }
figure:hover .save, .save:focus { opacity: 1; }

[role=tablist] { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; padding: 8px 0; }
[role=tablist] span { margin-right: 4px; color: #566070; }
[role=tab], .tools button, input { padding: 3px 12px; border: 1px solid #d1d5db; border-radius: 5px; }
[role=tab][aria-selected=true] { border-color: #0072b2; background: #0072b2; color: white; }
.figures { margin-top: 30px; }
.figures > .tabs > [role=tablist] {
  position: sticky; top: 0; z-index: 2; border-bottom: 1px solid #e5e7eb; background: white;
}

.scroll { max-height: 640px; overflow: auto; }
table { border-collapse: separate; border-spacing: 0; font-size: 14px; }
th, td { padding: 4px 10px; text-align: right; font-variant-numeric: tabular-nums; }
td { white-space: nowrap; }
thead th {
  position: sticky; top: 0; border-top: 2px solid; border-bottom: 1px solid; background: white;
  font-weight: 600; vertical-align: bottom;
}
tbody tr:last-child td { border-bottom: 2px solid #1f2937; }
tbody tr:hover { background: #f3f4f6; }
tr > :first-child, .text { text-align: left; }
.best { font-weight: 700; color: #0060a0; }
.message { min-width: 260px; white-space: normal; }
[data-status=wrong], [data-status=crash], [data-status=error] { font-weight: 600; color: #b91c1c; }
[aria-sort=ascending] button::after { content: " ▲"; }
[aria-sort=descending] button::after { content: " ▼"; }
.tools { display: flex; gap: 8px; align-items: center; margin-bottom: 8px; }
.tools output { margin: 0 8px; color: #566070; }

@media print {
  #runs, [role=tab][aria-selected=false] { display: none; }
  .scroll, #contradictions ul { max-height: none; }
}
`;
