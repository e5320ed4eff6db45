// What a chart is drawn with. SVG, PDF and the window's canvas can each draw these as they are.

export interface PathShape {
  /** In the notation of SVG. */
  readonly path: string;
  readonly fill?: string;
  readonly stroke?: string;
  /** Of the stroke. By default, 1. */
  readonly width?: number;
  readonly dash?: readonly number[];
  /** Of the fill. */
  readonly opacity?: number;
  /** Where the origin of the path lies. */
  readonly offset?: Place;
}

export interface TextShape {
  readonly text: string;
  /** Of the anchor, on the baseline. */
  readonly x: number;
  readonly y: number;
  readonly anchor: 'start' | 'middle' | 'end';
  /** Clockwise, about the anchor. */
  readonly degrees?: number;
  /** The letters that are set smaller, and how far below the baseline. An exponent's drop is negative. */
  readonly script?: { readonly from: number; readonly to: number; readonly drop: number };
}

export type Shape = PathShape | TextShape;

/** Later shapes lie over earlier ones. The origin is at the top left, and a unit is a typographic point. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** The colours that belong to no series. */
export type Inks = Readonly<Record<'paper' | 'ink' | 'muted' | 'line' | 'bad', string>>;

export const PRINT_INKS: Inks = {
  paper: '#ffffff',
  ink: '#1c2329',
  muted: '#58626d',
  line: '#e2e4e6',
  bad: '#b92a1e',
};

export const FONT_SIZE = 9.5;

export const round = (pixels: number): string => pixels.toFixed(1);

export type Place = readonly [x: number, y: number];

export const through = (places: readonly Place[]): string =>
  places.map(([x, y], i) => `${i ? 'L' : 'M'}${round(x)} ${round(y)}`).join('');

export const segment = (x1: number, y1: number, x2: number, y2: number): string =>
  `M${round(x1)} ${round(y1)}L${round(x2)} ${round(y2)}`;

export const outline = ({ left, top, right, bottom }: Box): string =>
  `M${round(left)} ${round(top)}H${round(right)}V${round(bottom)}H${round(left)}Z`;

/** Letters that are narrower or wider than a digit, with their widths in Arial as parts of the font's size. */
const LETTER_WIDTHS: readonly [letters: RegExp, width: number][] = [
  [/\p{M}/u, 0],
  [/[ijl'’|]/, 0.23],
  [/[ ftI.,:;/![\]]/, 0.28],
  [/[r()-]/, 0.34],
  [/[cksvxyzJ]/, 0.5],
  [/[mM%]/, 0.87],
  [/[W@…→\u2e80-\u{10ffff}]/u, 1],
  [/[w\p{Lu}]/u, 0.72],
];

/** An estimate, since neither the report nor the command line can measure text. */
export function textWidth(text: string): number {
  const widthOf = (letter: string): number =>
    LETTER_WIDTHS.find(([letters]) => letters.test(letter))?.[1] ?? 0.57;
  return FONT_SIZE * [...text].reduce((total, letter) => total + widthOf(letter), 0);
}

/** In one line, since a name may hold a line break. */
export function shortened(text: string, mostLetters: number): string {
  const letters = [...text.replace(/[\t\n\r]+/g, ' ').slice(0, 2 * mostLetters + 2)];
  return letters.length > mostLetters ? `${letters.slice(0, mostLetters - 1).join('')}…` : letters.join('');
}
