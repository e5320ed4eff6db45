// The legend of a coverage picture. It is a file of its own, so that every pixel of the picture is a cell of the map.
import { type Colouring, OPACITY } from '../presentation/coverage';
import { escaped } from '../text/markup';

const WIDTH = 380;
const MARGIN = 16;
const ROW = 22;
const LINE = 16;
const SWATCH = { wide: 28, high: 14 };

/** SVG does not wrap text. A letter is taken as `letterPx` wide, or twice that in the scripts of East Asia. */
function wrapped(text: string, widthPx: number, letterPx: number): string[] {
  const fits = (line: string): boolean => line.replace(/[^\0-\u2e7f]/gu, 'mm').length * letterPx <= widthPx;
  const lines = [''];
  for (const word of text.match(/\s*\S+/g) ?? [])
    for (const piece of fits(word) ? [word] : word)
      if (fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
      else lines.push(piece.trim());
  return lines.filter(Boolean);
}

export function legendSvg({ name, keys, clear }: Colouring, title: string, description: string): string {
  const parts: string[] = [];
  let y = MARGIN;
  const write = (text: string, x: number, sizePx: number, style = ''): void => {
    for (const line of wrapped(text, WIDTH - MARGIN - x, 0.6 * sizePx))
      parts.push(
        `<text x="${x}" y="${(y += LINE) - 4}" font-size="${sizePx}"${style}>${escaped(line)}</text>`,
      );
  };
  write(title, MARGIN, 14, ' font-weight="bold"');
  y += 8;
  write(name, MARGIN, 12, ' font-weight="bold"');
  for (const { colour, meaning } of [...keys, { colour: 'none', meaning: clear }]) {
    y += ROW - LINE;
    parts.push(
      `<rect x="${MARGIN}" y="${y + 1}" width="${SWATCH.wide}" height="${SWATCH.high}" fill="${colour}" fill-opacity="${(OPACITY / 255).toFixed(3)}" stroke="#888"/>`,
    );
    write(meaning, MARGIN + SWATCH.wide + 8, 12);
  }
  y += 10;
  write(description, MARGIN, 11, ' fill="#444"');
  const height = y + MARGIN;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif">
<rect width="${WIDTH}" height="${height}" fill="#fff"/>
${parts.join('\n')}
</svg>
`;
}
