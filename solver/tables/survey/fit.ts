// A survey from its rows to its fit, with all that is to be said of it. The window and the command line both come here.
import type { Elevation } from '../../ground/terrain/elevation';
import { calibrate, type Calibration } from '../../planning/calibration';
import { NEAREST_M } from '../../planning/measurements';
import { type Carried, screenSurvey } from '../../planning/survey-screening';
import type { Work } from '../../planning/work';
import { describeDoubts, describeStray } from '../../presentation/calibration';
import { nameOf } from '../../project/lookup';
import type { Project, Survey } from '../../project/schema';
import { InputError, quoted } from '../../text/input-error';
import { plural } from '../../text/units';
import type { Skipped } from '../table';
import { describeBases } from './bases';
import type { SurveyTable } from './columns';
import { conditionWarnings } from './conditions';
import { columnsFault, type ReadChoices, type Reading, readPackets } from './read';
import { surveyOf } from './stored';

export interface SurveyChoices extends ReadChoices {
  /** Leaves out the unusual rows that could be true, but that move the fit. */
  readonly dropsDoubtful?: boolean;
}

export interface SurveyReport extends Partial<
  Pick<Reading, 'bases' | 'senders' | 'sender' | 'isUnderNoise'>
> {
  /** Without the rows that were left out. */
  readonly survey?: Survey;
  readonly fit?: Calibration;
  /** Why there is no fit, and which choice would mend that. */
  readonly fault?: { readonly text: string; readonly needs?: 'columns' | 'base' | 'gateways' };
  readonly hasDoubtful?: boolean;
  /** What could make the fit wrong, and is to be shown first. */
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  readonly leftOut: readonly Skipped[];
}

const MOST_NAMED = 5;

function whyEmpty({ bases }: Reading): SurveyReport['fault'] {
  const unknown = bases.filter(({ unknownCount }) => unknownCount > 0);
  if (unknown.length === 0) return { text: 'It holds no usable measurement.' };
  return bases.length > 1
    ? { text: 'Its gateways are not in the plan. Say which device each of them is.', needs: 'gateways' }
    : {
        text: 'It gives the true position of only one end of each path. Say which device stood at the other.',
        needs: 'base',
      };
}

/** Without `carried`, the rows are only read. */
export async function fitSurvey(
  project: Project,
  table: SurveyTable,
  choices: SurveyChoices,
  carried?: Carried,
  files: readonly Elevation[] = [],
  work?: Work,
): Promise<SurveyReport> {
  const unmapped = columnsFault(table);
  if (unmapped) return { fault: { text: unmapped, needs: 'columns' }, warnings: [], notes: [], leftOut: [] };
  const reading = readPackets(project, table, choices);
  const { rows, packets, leftOut, notes: assumed, ...found } = reading;
  const [notes, warnings] = [[...assumed, ...leftOut.notes()], [] as string[]];
  const report = { ...found, notes, warnings, leftOut: leftOut.rows };
  if (packets.length === 0) return { ...report, fault: whyEmpty(reading) };

  const told = describeBases(
    packets.map(({ base }) => base),
    carried?.type,
  );
  notes.unshift(...told.notes);
  warnings.push(...told.warnings);
  if (choices.base !== undefined && packets.some(({ base }) => base.device?.id !== choices.base))
    warnings.push(
      `The rows name several gateways, so each is fitted at its own, although ${quoted(choices.base)} was given as the base.`,
    );
  if (!carried) return { ...report, survey: surveyOf(table, packets) };

  warnings.push(...conditionWarnings(project, table, rows, carried.powerDbm));
  const screened = await screenSurvey(project, packets, carried, files, choices.dropsDoubtful, work);
  const { measurements, strays, nearCount, doubtful } = screened;
  strays.forEach((stray, i) => {
    const [{ number }, reason] = [packets[stray.at], describeStray(stray)];
    leftOut.rows.push({ where: `${table.name}, ${table.noun} ${number}`, reason });
    if (i < MOST_NAMED) warnings.push(`Left out ${table.noun} ${number}. ${reason}`);
  });
  if (strays.length > MOST_NAMED)
    warnings.push(`Left out ${plural(strays.length - MOST_NAMED, 'more such row')}.`);
  warnings.push(...describeDoubts(screened, table.noun, (at) => packets[at].number));
  if (nearCount > 0)
    notes.push(`The fit leaves out ${plural(nearCount, 'packet')} from less than ${NEAREST_M} m away.`);
  notes.push(`The mobile antenna is taken to be that of a ${nameOf(carried.type)}.`);

  const gone = new Set(strays.map(({ at }) => at));
  const kept = packets.filter((_, at) => !gone.has(at));
  if (kept.length === 0)
    return {
      ...report,
      fault: {
        text: 'No row is within reach of the base. Check the base, and whether latitude and longitude are swapped.',
        needs: 'base',
      },
    };
  const survey = { powerDbm: carried.powerDbm, type: carried.type.id, ...surveyOf(table, kept) };
  const read = { ...report, survey, hasDoubtful: doubtful !== undefined };
  try {
    return { ...read, fit: calibrate(project, measurements, 'packets') };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...read, fault: { text: error.message } };
  }
}
