// Subscripts and exponents on an axis. A figure sets them in smaller letters of its own font, which may lack Unicode's.
import { FONT_SIZE, type TextShape } from './shapes';

const [PLAIN, RAISED] = ['0123456789−', '⁰¹²³⁴⁵⁶⁷⁸⁹⁻'];
const EXPONENT = new RegExp(`(?<=10)[${RAISED}]+$`);
/** Of the paper's symbols Pmax, Qr and Np. */
const SUBSCRIPT = /(?<= P)max\b|(?<= Q)r\b|(?<= N)p\b/;

const SCRIPT_SIZE = 7;

const translated = (text: string, from: string, to: string): string =>
  text.replace(/./g, (letter) => to[from.indexOf(letter)]);

export const raised = (power: number): string => translated(String(power).replace('-', '−'), PLAIN, RAISED);

/** The text of a tick or of an axis's title, with its exponent or subscript marked. */
export function scripted(text: string): Pick<TextShape, 'text' | 'script'> {
  const [exponent, subscript] = [EXPONENT.exec(text), SUBSCRIPT.exec(text)];
  if (exponent)
    return {
      text: text.slice(0, exponent.index) + translated(exponent[0], RAISED, PLAIN),
      script: { from: exponent.index, to: text.length, drop: -0.38 * FONT_SIZE },
    };
  if (!subscript) return { text };
  return {
    text,
    script: { from: subscript.index, to: subscript.index + subscript[0].length, drop: 0.2 * FONT_SIZE },
  };
}

/** A text in the stretches that each have one size and one baseline. */
export function stretchesOf({ text, script }: TextShape): { text: string; size: number; drop: number }[] {
  const { from = 0, to = 0, drop = 0 } = script ?? {};
  return [
    { text: text.slice(0, from), size: FONT_SIZE, drop: 0 },
    { text: text.slice(from, to), size: SCRIPT_SIZE, drop },
    { text: text.slice(to), size: FONT_SIZE, drop: 0 },
  ].filter((stretch) => stretch.text);
}
