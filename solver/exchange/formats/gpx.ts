import { Features } from '../../tables/features';
import { walkXml } from '../../text/markup';
import type { Codec } from './format';

/** Waypoints are sites. Their elevation is the ground's, not an antenna's, and is left out. */
export const gpx: Codec = {
  recognises: (start, isZip) => !isZip && start.startsWith('<') && /<(\w+:)?gpx[\s>]/.test(start),
  read({ name, bytes }) {
    const features = new Features(name, 'waypoint', 'wgs84');
    const counts = { wpt: 0, trk: 0, rte: 0 };
    let title: string | undefined;
    walkXml(bytes, ({ name: tag, attributes, text }, parents) => {
      if (tag === 'name' && parents.at(-1)?.name === 'wpt') title = text;
      if (tag === 'trk' || tag === 'rte') features.track(++counts[tag], tag === 'trk' ? 'track' : 'route');
      if (tag !== 'wpt') return;
      features.site(++counts.wpt, [attributes.lon ?? '', attributes.lat ?? ''], { name: title });
      title = undefined;
    });
    return features.tables();
  },
};
