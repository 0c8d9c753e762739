import { GEO } from '../../geometry/sphere/metric.js';
import type { Position } from '../../geometry/vector.js';
import type { Answer, Shape } from '../answer.js';
import type { Places } from '../places.js';
import { cutLine, cutRing } from './antimeridian.js';

type Properties = Record<string, unknown>;

/** The places found, then the route, circle or windows, then the user's own positions. `role` tells them apart. */
export function toGeoJson({ groups, given }: Answer, places: Places): unknown {
  const found = groups.flatMap((group, g) =>
    group.places.map(({ id, distance }, i) => {
      const ours = { role: 'place', ...(group.shape?.role === 'window' && { group: g + 1 }), rank: i + 1, distance };
      return { ...feature(point(places.position(id)), merge(places.file.properties[id], ours)), id };
    }),
  );
  const shapes = groups.flatMap(({ shape }, g) => {
    if (!shape) return [];
    const properties = { role: shape.role, ...(shape.role === 'window' && { group: g + 1 }), ...shape.properties };
    return [feature(geometryOf(shape, places.metric === GEO), properties)];
  });
  const own = given.map(({ role, position }) => feature(point(position), { role }));
  return { type: 'FeatureCollection', features: groups.length > 0 ? [...found, ...shapes, ...own] : [] };
}

function feature(geometry: unknown, properties: Properties): Properties {
  return { type: 'Feature', geometry, properties };
}

function point(coordinates: Position): unknown {
  return { type: 'Point', coordinates };
}

/** A column of the file that has one of our names is kept behind an underscore. */
function merge(theirs: Properties, ours: Properties): Properties {
  const kept = Object.entries(theirs).map(([name, value]) => {
    let free = name;
    while (Object.hasOwn(ours, free) || (free !== name && Object.hasOwn(theirs, free))) free = `_${free}`;
    return [free, value];
  });
  return { ...Object.fromEntries(kept), ...ours };
}

function geometryOf({ role, outline }: Shape, onGlobe: boolean): unknown {
  const isLine = role === 'route';
  const parts = isLine ? (onGlobe ? cutLine(outline) : [outline]) : onGlobe ? cutRing(outline) : [[outline]];
  const type = isLine ? 'LineString' : 'Polygon';
  return parts.length === 1 ? { type, coordinates: parts[0] } : { type: `Multi${type}`, coordinates: parts };
}
