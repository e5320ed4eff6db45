// A chart as a PDF of one page. This file brings a library and a font with it, so it is loaded only when a PDF is asked for.
import fontUrl from '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?inline';
import { create, type Font } from 'fontkit';
import PDFDocument from 'pdfkit';
import { InputError, quoted } from '../../text/input-error';
import { drawChart } from './draw-chart';
import { stretchesOf } from './scripts';
import { outline, type PathShape, PRINT_INKS, type TextShape } from './shapes';
import type { ChartSpec } from './spec';

/** Arimo has the widths of Arial. The letters in use are embedded, as publishers ask. */
const FONT = Uint8Array.from(atob(fontUrl.slice(fontUrl.indexOf(',') + 1)), (byte) => byte.charCodeAt(0));
/** The font has Hebrew, but the library would set its words from left to right. */
const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Bidi_Control}]/u;

/** A PDF viewer has no other fonts to fall back on, and would show an empty box. */
function checkLetters(texts: readonly string[]): void {
  const font = create(FONT) as Font;
  const isMissing = (letter: string): boolean =>
    RIGHT_TO_LEFT.test(letter) || !font.hasGlyphForCodePoint(letter.codePointAt(0) as number);
  const unfit = texts.find((text) => [...text].some(isMissing));
  if (unfit !== undefined)
    throw new InputError(
      `A PDF cannot show ${quoted(unfit)}, because its font has only Latin, Greek and Cyrillic letters. Export the chart as SVG, which takes any script, or change the name.`,
    );
}

function write(pdf: PDFKit.PDFDocument, shape: TextShape): void {
  const { x, y, anchor, degrees = 0 } = shape;
  const stretches = stretchesOf(shape);
  const widths = stretches.map(({ text, size }) => pdf.fontSize(size).widthOfString(text));
  let start = -{ start: 0, middle: 0.5, end: 1 }[anchor] * widths.reduce((a, b) => a + b, 0);
  pdf.translate(x, y).rotate(degrees).fillColor(PRINT_INKS.ink);
  stretches.forEach(({ text, size, drop }, i) => {
    pdf.fontSize(size).text(text, start, drop, { lineBreak: false, baseline: 'alphabetic' });
    start += widths[i];
  });
}

function trace(
  pdf: PDFKit.PDFDocument,
  { path, fill, stroke, width = 1, dash, opacity, offset }: PathShape,
): void {
  if (offset) pdf.translate(...offset);
  if (fill) pdf.fillColor(fill, opacity);
  if (stroke) pdf.strokeColor(stroke).lineWidth(width);
  if (dash) pdf.addContent(`[${dash.join(' ')}] 0 d`);
  pdf.path(path);
  if (fill && stroke) pdf.fillAndStroke();
  else if (fill) pdf.fill();
  else pdf.stroke();
}

/** The page is the size of the figure. Throws an `InputError` if a name has a letter that the font lacks. */
export async function pdfFile(spec: ChartSpec): Promise<Uint8Array> {
  const { width, height, shapes } = drawChart(spec);
  checkLetters(shapes.flatMap((shape) => ('text' in shape ? shape.text : [])));
  const pdf = new PDFDocument({
    size: [width, height],
    margin: 0,
    // Without a default font, the library reads no file of its own.
    font: '',
    pdfVersion: '1.4',
    info: { Title: spec.title, Creator: 'D2D Planner' },
  });
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  const ended = new Promise((resolve, reject) => {
    pdf.on('data', (piece) => pieces.push(piece));
    pdf.on('end', resolve);
    pdf.on('error', reject);
  });
  pdf.font(FONT).lineJoin('round');
  const paper = { path: outline({ left: 0, top: 0, right: width, bottom: height }), fill: PRINT_INKS.paper };
  for (const shape of [paper, ...shapes]) {
    pdf.save();
    if ('text' in shape) write(pdf, shape);
    else trace(pdf, shape);
    pdf.restore();
  }
  pdf.end();
  await ended;
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}
