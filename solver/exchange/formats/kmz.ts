import { unzipped } from '../../text/zip';
import type { Codec } from './format';
import { OnlyNetworkLink, readKml } from './kml';

export const kmz: Codec = {
  recognises: (names, isZip) => isZip && /\.kml$/im.test(names),

  /** Every KML file in it is read, since the main one may only link to the others. */
  read({ name, bytes }) {
    const parts = [...unzipped(bytes, (part) => /\.kml$/i.test(part) && !part.startsWith('__MACOSX/'))];
    return parts.flatMap(([part, content]) => {
      try {
        return readKml({ name: parts.length > 1 ? `${name}, ${part}` : name, bytes: content });
      } catch (error) {
        if (parts.length > 1 && error instanceof OnlyNetworkLink) return [];
        throw error;
      }
    });
  },
};
