// The places found, then the routes, ways, circles or windows, then the user's own positions. `role` tells them apart.
import type { Position } from '../../geometry/vector.js';
import { type Answer, type Found, type Given, isArea, type Schema, type Shape, type View } from '../answer.js';
import type { PointFile } from '../input/point-file.js';
import { plainFigure } from '../units.js';
import { cutLine, cutRing } from './antimeridian.js';
import type { Format } from './format.js';
import { listOnLines, toJson } from './json.js';
import { inPieces } from './print.js';

type Properties = Record<string, unknown>;

/** More features than this are written one to a line. */
const MOST_INDENTED = 10_000;

export const geojson: Format = {
  *whole(answer, view) {
    noteIfPlanar(view);
    const features = answer.groups.length > 0 ? featuresOf(answer, answer.schema, view, {}) : [];
    if (answer.given.length <= MOST_INDENTED) {
      yield `${toJson({ type: 'FeatureCollection', features: [...features] }, 2)}\n`;
      return;
    }
    yield '{"type":"FeatureCollection","features":[';
    yield* inPieces(onLines(features));
    yield '\n]}\n';
  },

  rows({ schema, blocks }, view) {
    noteIfPlanar(view);
    return listOnLines(
      '{"type":"FeatureCollection","features":[',
      blocks,
      ({ row, answer }) => {
        const [start, ...others] = answer.given;
        return [
          ...featuresOf({ groups: answer.groups, given: [{ ...start, row }, ...others] }, schema, view, { from: row }),
        ];
      },
      ']}',
    );
  },
};

function noteIfPlanar({ places: { file } }: View): void {
  if (file.isOnGlobe) return;
  file.note("GeoJSON is for longitude and latitude, but this holds the file's planar x and y. A map will misplace it.");
}

function* onLines(features: Iterable<unknown>): Iterable<string> {
  let before = '';
  for (const item of features) {
    yield `${before}\n${toJson(item)}`;
    before = ',';
  }
}

/** `link` is added to every feature. */
function* featuresOf(
  { groups, given }: Pick<Answer, 'groups' | 'given'>,
  schema: Schema,
  { places: { file }, from }: View,
  link: Properties,
): Iterable<Properties> {
  const numbering = groups.map(({ shapes }, g) => (shapes?.[0]?.role === 'window' ? { ...link, group: g + 1 } : link));
  for (const [g, { places }] of groups.entries()) {
    for (const [i, found] of places.entries()) {
      const rank = schema.rank && { rank: i + 1 };
      yield pointOf(file, found.id, { role: 'place', ...numbering[g], ...rank, ...figuresOf(found, schema) });
    }
  }
  for (const [g, { shapes = [] }] of groups.entries()) {
    for (const shape of shapes) {
      const place = typeof shape.properties.place === 'number' && { place: featureId(file, shape.properties.place) };
      yield feature(geometryOf(shape, file.isOnGlobe), {
        role: shape.role,
        ...numbering[g],
        ...shape.properties,
        ...place,
      });
    }
  }
  for (const own of given) yield givenFeature(own, file, from, link);
}

function givenFeature(
  { role, position, row, place }: Given,
  file: PointFile,
  from: PointFile | undefined,
  link: Properties,
): Properties {
  const served = role === 'client' && {
    place: place ? featureId(file, place.id) : null,
    distance: place?.distance ?? null,
  };
  const ours = { role, ...link, ...served };
  return feature(point(position), row === undefined ? ours : merge(from!.parsed.properties[row], ours));
}

function figuresOf({ figures, members }: Found, schema: Schema): Properties {
  const properties: Properties = {};
  schema.figures.forEach(({ name, unit }, i) => name && (properties[name] = plainFigure(unit, figures[i])));
  if (members) properties[`${schema.figures[0].name}s`] = members;
  return properties;
}

function pointOf(file: PointFile, id: number, ours: Properties): Properties {
  return { ...feature(point(file.position(id)), merge(file.parsed.properties[id], ours)), id: featureId(file, id) };
}

/** A Feature keeps the id that it came with. Any other place has its number in the file. */
function featureId({ parsed, traits }: PointFile, id: number): string | number {
  const own = traits.mayHoldFeatures && parsed.properties[id].id;
  return typeof own === 'string' || typeof own === 'number' ? own : id;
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
  return Object.assign(Object.fromEntries(kept), ours);
}

function geometryOf(shape: Shape, onGlobe: boolean): unknown {
  const outline = shape.outline();
  const parts = isArea(shape) ? (onGlobe ? cutRing(outline) : [[outline]]) : onGlobe ? cutLine(outline) : [outline];
  const type = isArea(shape) ? 'Polygon' : 'LineString';
  return parts.length === 1 ? { type, coordinates: parts[0] } : { type: `Multi${type}`, coordinates: parts };
}
