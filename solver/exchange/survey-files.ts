import { asSurveyTable } from '../tables/survey/headings';
import type { SurveyTable } from '../tables/survey/columns';
import { checkFileSize } from '../text/encoding';
import { about } from '../text/input-error';
import type { Source } from './formats/format';
import { holdsUplinks, readUplinks } from './formats/uplinks';
import { readTables } from './read-tables';

/** From a network server's uplinks, or from any format that the import reads. */
export async function readSurveyTable(source: Source): Promise<SurveyTable> {
  if (holdsUplinks(source.bytes))
    return about(source.name, () => (checkFileSize(source.bytes.length), readUplinks(source)));
  const tables = await readTables(source);
  return about(source.name, () => asSurveyTable(tables));
}
