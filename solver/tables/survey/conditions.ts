// A fit takes one power, the plan's carrier and direct packets for granted. These warn where a survey's own columns say otherwise.
import type { Project } from '../../project/schema';
import { quoted } from '../../text/input-error';
import { formatDb, formatHertz, listSome, plural } from '../../text/units';
import type { Row } from '../table';
import { columnsOf, type SurveyTable, valuesIn } from './columns';
import { isOfDownlink, wordsIn } from './headings';

/** A power of over 4 W is likely to be a number of milliwatts. */
const MOST_POWER_DBM = 36;
/** A tenth of the carrier moves the loss by under 1 dB. */
const SAME_CARRIER = 0.1;

interface Condition {
  readonly heading: RegExp;
  /** Whether a value of that column is what the fit assumes. */
  agrees(value: number): boolean;
  readonly assumed: string;
}

function conditionsOf({ band: { carrierHz } }: Project, powerDbm: number): Condition[] {
  return [
    {
      heading: /(^| )(tx|transmit|transmitter) ?(power|pwr)( |$)|^(power|txp|eirp|erp)( dbm| mw)?$/,
      agrees: (value) => Math.abs(value - powerDbm) < 0.5,
      assumed: `sent with ${formatDb(powerDbm, 'dBm')}`,
    },
    {
      heading: /^(freq|frequency)( [kmg]? ?hz)?$/,
      agrees: (value) =>
        [1, 1e3, 1e6, 1e9].some((hertz) => Math.abs((value * hertz) / carrierHz - 1) < SAME_CARRIER),
      assumed: `sent at ${formatHertz(carrierHz)}`,
    },
    { heading: /^hops?( away| count)?$/, agrees: (value) => value <= 0, assumed: 'heard directly' },
  ];
}

/** `rows` are those that the user has kept. */
export function conditionWarnings(
  project: Project,
  table: SurveyTable,
  rows: readonly Row[],
  powerDbm: number,
): string[] {
  const { header, roles } = table;
  const warnings = conditionsOf(project, powerDbm).flatMap(({ heading, agrees, assumed }) =>
    header.flatMap((own, at) => {
      if (roles[at] || !heading.test(wordsIn(own))) return [];
      const others = valuesIn(rows, at).filter(([text]) => {
        const value = parseFloat(text.replace(',', '.'));
        return Number.isFinite(value) && !agrees(value);
      });
      if (others.length === 0) return [];
      const count = others.reduce((sum, [, own]) => sum + own, 0);
      const values = listSome(others, ([text]) => quoted(text));
      return `Every packet is taken to have been ${assumed}, but ${quoted(own)} holds ${values} in ${plural(count, 'row')}.`;
    }),
  );
  const { rssi, snr } = columnsOf(table);
  if (rssi >= 0 && snr >= 0 && isOfDownlink(header[rssi]) !== isOfDownlink(header[snr]))
    warnings.push(
      `${quoted(header[rssi])} and ${quoted(header[snr])} seem to be measured at different ends. Take both from the same end.`,
    );
  if (powerDbm > MOST_POWER_DBM)
    warnings.push(`${formatDb(powerDbm, 'dBm')} is over 4 W. If you meant milliwatts, write the unit.`);
  return warnings;
}
