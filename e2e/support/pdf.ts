import { inflateSync } from 'node:zlib';

/** The letters that a PDF's fonts say they hold, which are those that can be copied from it. */
export function pdfLetters(bytes) {
  const streams = [...bytes.toString('latin1').matchAll(/\bstream\n([^]*?)\nendstream/g)].map(([, data]) =>
    data.startsWith('x') ? inflateSync(Buffer.from(data, 'latin1')).toString('latin1') : data,
  );
  return streams
    .flatMap((text) => text.match(/beginbfrange[^]*endbfrange/) ?? [])
    .flatMap((ranges) =>
      ranges
        .match(/\[.*?\]/g)
        .join('')
        .match(/[\da-f]{4}/g),
    )
    .map((code) => String.fromCharCode(parseInt(code, 16)));
}
