export const STYLE = `
@page { size: A4; margin: 16mm 14mm 18mm; }
body { max-width: 182mm; margin: 24px auto; color: #1c2329; background: #fff; font: 9.5pt/1.4 'Segoe UI', Roboto, 'Helvetica Neue', 'Liberation Sans', Arial, sans-serif; print-color-adjust: exact; -webkit-print-color-adjust: exact; overflow-wrap: anywhere; }
@media print { body { margin: 0; } }
h1 { margin: 0; font-size: 19pt; }
h2 { margin: 18pt 0 4pt; font-size: 12pt; break-after: avoid; }
h3 { margin: 12pt 0 3pt; font-size: 10pt; break-after: avoid; }
nav ul { columns: 2; }
nav + section { break-before: page; }
.shift h2 { margin-top: 8pt; }
.shift .verdict { margin: 4pt 0 6pt; font-size: 9.5pt; }
.shift .map { max-height: 66mm; }
.shift .charts svg { max-height: 40mm; }
.shift :is(th, td) { padding-block: 1pt; }
.absences td:is(:nth-child(2), :nth-child(3)), table.absences th { white-space: nowrap; }
a { color: #0b63b8; text-decoration: none; }
p, ul { margin: 4pt 0; }
:is(h2, h3) + p { break-after: avoid; }
.muted, thead, .caption { color: #58626d; }
.caption { font-size: 8pt; }
.credits { color: #58626d; font-size: 6pt; line-height: 1.2; }
.verdict { margin: 10pt 0; padding: 6pt 10pt; border-left: 3pt solid #0b63b8; background: #f2f7fc; font-size: 11pt; }
.infeasible { border-color: #b92a1e; background: #fdeeec; }
table { width: 100%; border-collapse: collapse; font-size: 8.5pt; font-variant-numeric: tabular-nums; }
th, td { padding: 2pt 0 2pt 6pt; border-bottom: 0.5pt solid #d9dde2; font-weight: 400; text-align: right; overflow-wrap: normal; }
td, .key { white-space: nowrap; }
li { white-space: pre-line; }
.demands :is(td:nth-child(3), td:nth-child(5), td:last-child), .types :is(td:nth-child(2), td:nth-child(3), td:last-child), .lives td:nth-child(3) { white-space: normal; }
.even { margin-top: 4pt; table-layout: fixed; }
.even th:first-child { width: 28%; }
.equipment td:is(:nth-child(3), :nth-child(5)) { min-width: 48pt; }
.equipment td:nth-child(4) { white-space: nowrap; }
.wraps td { white-space: normal; }
.flows tr > :nth-child(2) { text-align: left; }
:is(.flows, .lives) td:nth-child(2) { min-width: 44pt; white-space: normal; overflow-wrap: anywhere; }
thead th { border-color: #58626d; vertical-align: bottom; }
tr > :first-child { min-width: 80pt; padding-left: 0; text-align: left; white-space: normal; overflow-wrap: anywhere; }
.ranks tr > :first-child { min-width: 0; width: 12pt; color: #b92a1e; font-weight: 700; white-space: nowrap; }
.ranks tr > :is(:nth-child(2), :nth-child(3)) { text-align: left; white-space: normal; overflow-wrap: anywhere; }
.tight { font-size: 7.5pt; }
.tight tr > :first-child { min-width: 56pt; }
.words td, .words th, td.words { text-align: left; white-space: normal; }
.assumed { font-size: 7.5pt; line-height: 1.3; }
.assumed td { padding-block: 1.5pt; vertical-align: top; }
.assumed tr > :first-child { min-width: 60pt; }
.inputs td { white-space: pre-line; vertical-align: top; }
.inputs td:first-child { width: 24%; }
tr, figure, .together { break-inside: avoid; }
td b { color: #1b7445; }
figure { margin: 0; }
figcaption { font-weight: 600; }
.charts { display: grid; grid-template-columns: 1fr 1fr; gap: 6pt 14pt; margin-top: 6pt; break-inside: avoid; }
svg { display: block; width: 100%; }
svg text { fill: #58626d; font-size: 9.5px; }
.map { max-height: 105mm; border: 0.5pt solid #d9dde2; background: #f8f9f6; }
.map text { fill: #1c2329; stroke: #f8f9f6; stroke-width: 3px; paint-order: stroke; font-size: 10.5px; }
.gateways { font-weight: 600; }
.weak { fill: #b92a1e; stroke: #b92a1e; stroke-width: 1.2; }
.map .weak text { fill: #fff; stroke: none; font-size: 9px; font-weight: 700; }
.rule { fill: none; stroke: #e2e4e6; }
.legend { margin: 4pt 0 0; font-size: 8pt; line-height: 1.5; }
.legend .key { margin-right: 7pt; }
.legend i { box-sizing: border-box; border: 1px solid; border-radius: 0; vertical-align: middle; }
.legend :is(.disc, .ring, .badge) { border-radius: 50%; }
.legend .ring { width: 9pt; height: 9pt; border-style: dashed; }
.legend .glyph { width: 10pt; height: 10pt; border: 0; }
.legend .point { width: 4pt; height: 4pt; }
.legend :is(.line, .dashed, .dotted) { width: 14pt; height: 0; border-width: 2px 0 0; }
.legend .dashed { border-style: dashed; }
.legend .dotted { border-style: dotted; }
.legend .badge { width: 9pt; height: 9pt; color: #fff; font: 700 6pt/7.5pt sans-serif; text-align: center; }
.legend .badge::before { content: '1'; }
i { display: inline-block; width: 7pt; height: 7pt; margin-right: 3pt; border-radius: 1.5pt; }
`;
