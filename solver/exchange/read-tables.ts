import { findSystem, WGS84 } from '../ground/coordinates/system';
import { FORMATS_READ } from '../ground/terrain/formats';
import type { Table } from '../tables/table';
import { checkFileSize, decodeText, encodingWarning, recoded } from '../text/encoding';
import { about, InputError } from '../text/input-error';
import { isZip, namesIn } from '../text/zip';
import { CODECS } from './formats/codecs';
import type { Source } from './formats/format';

function whyUnknown(start: string, zipped: boolean): string {
  if (zipped && /^content\.xml$/m.test(start)) return 'This is an OpenDocument file. Save it as XLSX or CSV.';
  if (zipped && /\.shp$/im.test(start)) return 'This is a shapefile. Export it as GeoJSON or CSV.';
  if (zipped)
    return 'This zip holds neither an Excel workbook nor a KML file. If it holds a table, unpack it first.';
  if (start.startsWith('ÐÏ'))
    return 'This is an old Excel file, or one with a password. Save it as plain XLSX or CSV.';
  if (start.startsWith('\x1f')) return 'This file is compressed with gzip. Unpack it first.';
  if (/^<(!doctype html|html|table)/i.test(start))
    return 'This is a web page. Copy its table, and paste that.';
  return start.startsWith('<')
    ? 'This XML is neither KML nor GPX.'
    : `This is not text, nor any format that can be imported. Is it terrain? ${FORMATS_READ}`;
}

const SNIFFED_BYTES = 1 << 16;

export function readTables(source: Source): Promise<Table[]> {
  return about(source.name, async () => {
    checkFileSize(source.bytes.length);
    const zipped = isZip(source.bytes);
    const bytes = source.codePage && !zipped ? recoded(source.bytes, source.codePage) : source.bytes;
    const head = zipped
      ? namesIn(bytes).join('\n')
      : decodeText(bytes.subarray(0, SNIFFED_BYTES)).trimStart();
    if (head === '' && bytes.length <= SNIFFED_BYTES) throw new InputError('The file is empty.');
    // JSON may name its type anywhere.
    const start = head.startsWith('{') && bytes.length > SNIFFED_BYTES ? decodeText(bytes).trimStart() : head;
    const format = Object.values(CODECS).find(({ recognises }) => recognises?.(start, zipped));
    if (!format?.read) throw new InputError(whyUnknown(start, zipped));
    const tables = await format.read({ name: source.name, bytes });
    const note = zipped ? undefined : encodingWarning(bytes);
    const named = tables.find(({ system }) => system)?.system;
    const system = named === undefined ? WGS84 : await findSystem(named);
    return tables.map((table) => ({
      ...table,
      ...(table.system && system !== WGS84 && { frame: { system } }),
      ...(note && { notes: [...(table.notes ?? []), note] }),
      needsCodePage: note !== undefined || bytes !== source.bytes,
    }));
  });
}
