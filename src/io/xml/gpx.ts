// GPX: a waypoint is a point, and a route or a track is a line.
import { Collector } from '../collector.js';
import { readGeoJson } from '../geometry.js';
import { setProperty } from '../table.js';
import type { ParsedPoints, Reading } from '../types.js';
import { type Attributes, walkXml } from './walk.js';

/** A waypoint, route or track, while it is read. */
interface Item {
  geometry: { type: string; coordinates: unknown[] };
  properties: Record<string, unknown>;
}

/** GPX names these inside a link or a route's point too, where they do not describe the item. */
const NOT_PROPERTIES = ['link', 'rtept', 'trkseg'];

export function readGpx(text: string, reading: Reading): ParsedPoints {
  const collector = new Collector(reading.options.metric ?? 'geo', reading);
  let item: Item | undefined;
  let line: unknown[] = [];
  let row = 0;

  walkXml(text, {
    enter(name, attributes, parents) {
      if (parents.length === 1) item = startItem(name, attributes);
      if (!item) return;
      if (name === 'rte' || name === 'trkseg') item.geometry.coordinates.push((line = []));
      else if (name === 'rtept' || name === 'trkpt') line.push(positionOf(attributes));
      else if (name === 'link' && parents.length === 2) item.properties.link ??= attributes.href;
    },
    leave(name, content, parents) {
      if (!item || parents.length === 0) return;
      if (parents.length === 1)
        return collector.add(++row, readGeoJson(item.geometry, reading.options), item.properties);
      const value = NOT_PROPERTIES.includes(parents[2] ?? name) ? '' : content.trim();
      if (value && !Object.hasOwn(item.properties, name)) setProperty(item.properties, name, value.normalize());
    },
  });
  return collector.finish();
}

function startItem(name: string, attributes: Attributes): Item | undefined {
  if (name === 'wpt') return { geometry: { type: 'Point', coordinates: positionOf(attributes) }, properties: {} };
  if (name !== 'rte' && name !== 'trk') return undefined;
  return { geometry: { type: 'MultiLineString', coordinates: [] }, properties: {} };
}

/** Some devices write the decimal comma of their language. */
function positionOf({ lon, lat }: Attributes): unknown[] {
  return [lon, lat].map((degrees) => degrees?.trim().replace(',', '.'));
}
