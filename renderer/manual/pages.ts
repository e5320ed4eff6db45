// The pages of the manual, which are built into the program.
import { Marked } from 'marked';
import { escaped } from '../../solver/text/markup';

const TEXTS = import.meta.glob<string>('../../docs/*.md', { query: '?raw', import: 'default', eager: true });
const IMAGES = import.meta.glob<string>('../../docs/images/*', {
  query: '?url',
  import: 'default',
  eager: true,
});

const nameIn = (path: string): string => path.replace(/^.*\/|\.md$/g, '');

/** The guide, and then the rest by title. */
export const PAGES = Object.entries(TEXTS)
  .map(([path, text]) => ({ id: nameIn(path), title: /^# (.*)/.exec(text)?.[1] ?? '', text }))
  .sort((a, b) => Number(b.id === 'guide') - Number(a.id === 'guide') || a.title.localeCompare(b.title));

/** As GitHub makes them, so that the same links work there and here. */
const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, '')
    .replaceAll(' ', '-');

const markdown = new Marked({
  renderer: {
    // The window's own title is the first level.
    heading({ depth, text, tokens }) {
      return `<h${depth + 1} data-anchor="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth + 1}>`;
    },
    // What lies outside the manual cannot be opened from here, and stays text.
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      return /^([\w-]+\.md)?(#|$)/.test(href) ? `<a href="${escaped(href)}">${text}</a>` : text;
    },
    image: ({ href, text }) => `<img src="${IMAGES[`../../docs/${href}`]}" alt="${escaped(text)}">`,
    html: ({ text }) => escaped(text),
  },
});

export function pageHtml(id: string): string {
  return markdown.parse(PAGES.find((page) => page.id === id)?.text ?? '', { async: false });
}
