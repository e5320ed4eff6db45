// A cell that shows "80%" or "100 ft" holds only a number. Its unit is in the number format, which the workbook reader drops.
import { escaped, walkXml } from '../../text/markup';
import { shiftDecimal } from '../../text/numbers';

/** A number with all its digits, and its unit. */
type Show = (value: number) => string;

const PERCENT_IDS = ['9', '10'];
/** [h]:mm:ss */
const HOURS_ID = '46';

/** The part of a format code for positive numbers, or for negative ones. */
function showOf(section: string): Show | undefined {
  // Hours that do not wrap are the usual trick for degrees, minutes and seconds.
  if (/\[h+\]/i.test(section)) return (days) => String(Number((24 * days).toPrecision(12)));
  const plain = section.replace(/"[^"]*"|\\.|\[[^\]]*\]|[_*]./g, (literal) => '~'.repeat(literal.length));
  // Another trick puts the marks between the digits of 473012.
  const [, angle, letter = ''] =
    /^([0#]+°[0#]{2}['′][0#]{2}(?:\.0+)?)\W*([NSEW])?$/.exec(section.replace(/["\\ ]/g, '')) ?? [];
  if (angle)
    return (value) =>
      value
        .toFixed(4)
        .replace(
          /^(-?)(\d+)/,
          (_, sign, whole) => sign + whole.padStart(5, '0').replace(/(..)(..)$/, '°$1′$2'),
        ) + `″${letter}`;
  const digits = /^[^0#?]*?(General|[0#?][0#?.,]*(?:E[-+]0+)?)(?=[^0#?]*$)/i.exec(plain);
  if (!digits) return undefined;
  const unit = section
    .slice(digits[0].length)
    .replace(/"([^"]*)"|\\(.)|\[\$([^-\]]*)[^\]]*\]|\[[^\]]*\]|[_*].|\)/g, '$1$2$3')
    .trim();
  // Each comma after the digits divides by a thousand.
  const power = (plain.includes('%') ? 2 : 0) - 3 * (/,*$/.exec(digits[1])?.[0].length ?? 0);
  return /[\p{L}%'′]/u.test(unit)
    ? (value) => `${shiftDecimal(value, power)}${unit.startsWith('%') ? '' : ' '}${unit}`
    : undefined;
}

function showOfCode(code: string): Show | undefined {
  const [positive, negative] = (code.slice(0, 255).match(/("[^"]*"|\\.|[^;])+/g) ?? []).map(showOf);
  return positive && ((value) => (value < 0 && negative ? negative : positive)(value));
}

/** By the position of a cell's style. */
export function unitFormats(styles: Uint8Array | undefined): (Show | undefined)[] {
  const codes = new Map([...PERCENT_IDS.map((id) => [id, '0%'] as const), [HOURS_ID, '[h]']]);
  const ids: string[] = [];
  if (styles)
    walkXml(styles, ({ name, attributes }, parents) => {
      const list = parents.at(-1)?.name;
      if (name === 'numFmt' && list === 'numFmts')
        codes.set(attributes.numFmtId, attributes.formatCode ?? '');
      if (name === 'xf' && list === 'cellXfs') ids.push(attributes.numFmtId);
    });
  const shows = new Map([...codes].map(([id, code]) => [id, showOfCode(code)]));
  return ids.map((id) => shows.get(id));
}

const NUMBER_CELL =
  /<((?:\w+:)?)c\s([^<>]*)(?<!\/)>\s*(?:<\1f\b[^<>]*(?:\/>|>[^<]*<\/\1f>)\s*)?<\1v>([^<]{1,40})<\/\1v>\s*<\/\1c>/g;

const textCell = (space: string, address: string | undefined, xml: string): string =>
  `<${space}c r="${address}" t="inlineStr"><${space}is><${space}t>${xml}</${space}t></${space}is></${space}c>`;

const BARE_FORMULA =
  /<((?:\w+:)?)c r="(\w+)"(?: s="\d+")?><\1f>([^<]*)<\/\1f>(?:<\1v ?\/>|<\1v><\/\1v>)?<\/\1c>/g;

/** A script writes a formula without its result. As text it is refused by name, where an empty cell would pass. */
export const withFormulas = (xml: string): string =>
  xml.replace(BARE_FORMULA, (_, space: string, address: string, formula: string) =>
    textCell(space, address, `=${formula}`),
  );

/** A sheet in which each number with a unit has become text with that unit. */
export function withUnits(xml: string, formats: readonly (Show | undefined)[]): string {
  if (!formats.some(Boolean)) return xml;
  return xml.replace(NUMBER_CELL, (cell, space: string, attributes: string, value: string) => {
    const [address, style, type = 'n'] = ['r', 's', 't'].map(
      (name) => new RegExp(`(?:^|\\s)${name}=["'](\\w*)`).exec(attributes)?.[1],
    );
    const show = formats[Number(style ?? 0)];
    if (!show || type !== 'n' || !Number.isFinite(Number(value))) return cell;
    return textCell(space, address, escaped(show(Number(value))));
  });
}
