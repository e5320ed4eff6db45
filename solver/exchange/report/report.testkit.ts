import { plan } from '../../planning/plan';
import { withRest } from '../../planning/rest';
import { destination } from '../../propagation/geodesy';
import { reportHtml } from './report';

export const reportOf = (project, more = {}) =>
  reportHtml({
    project,
    plan: withRest(project, plan(project, ['mpee', 'mgo'])),
    criterion: 'mpee',
    ...more,
  });

/** An area with its corners `metres` from `centre`. */
export const areaAround = (centre, metres, more) => ({
  id: `${more.kind}-${metres}`,
  rings: [
    [45, 135, 225, 315]
      .map((bearing) => destination(centre, bearing, metres))
      .map(({ lat, lon }) => [lon, lat]),
  ],
  ...more,
});

/** A walk east from `base`, in steps of `stepM`, with one packet for each level. */
export const walkFrom = (base, stepM, levelsDbm) => ({
  name: 'walk.csv',
  points: levelsDbm.map((dbm, i) => {
    const { lat, lon } = destination(base, 90, (i + 1) * stepM);
    return [lat, lon, base.lat, base.lon, dbm];
  }),
});
