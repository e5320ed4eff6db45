import { HEADER_ROWS, type Row } from '../../tables/table';

const LEVEL = /^[-−]?\d{1,3}$/;
const TIME = /^[\d?]+:[\d?]+/;

/**
 * From 2.7.13 on, Meshtastic's firmware writes the RSSI of a range test after the line break, so that it leads the next
 * row. This moves each back to the end of its own. A file that older firmware began has no heading for it.
 */
export function withRssiInItsRow(rows: readonly Row[]): readonly Row[] {
  const at = rows
    .slice(0, HEADER_ROWS)
    .findIndex(({ cells }) => /^time,from,.*,payload(,rx rssi)?,*$/i.test(cells.join()));
  const leads = ({ cells }: Row): boolean => LEVEL.test(cells[0]) && (!cells[1] || TIME.test(cells[1]));
  if (at < 0 || !rows.some(leads)) return rows;
  const width = rows[at].cells.findIndex((cell) => /^payload$/i.test(cell)) + 1;
  const mended = rows.slice(0, at);
  mended.push({ ...rows[at], cells: [...rows[at].cells.slice(0, width), 'rx rssi'] });
  for (let i = at + 1; i < rows.length; i++) {
    const own = rows[i].cells.slice(leads(rows[i]) ? 1 : 0);
    if (!own.some(Boolean)) continue;
    const level = i + 1 < rows.length && leads(rows[i + 1]) ? [rows[i + 1].cells[0]] : [];
    // A comma in a sender's name makes a cell too many. That row stays too long, and is listed as such.
    const surplus = own.slice(width).filter(Boolean);
    const cells = Array.from({ length: width }, (_, column) => own[column] ?? '').concat(surplus, level);
    mended.push({ ...rows[i], cells });
  }
  return mended;
}
