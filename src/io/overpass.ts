// The elements in a reply of OpenStreetMap's Overpass API. Only a node has a position of its own.
import { isRecord, readGeoJson } from './geometry.js';
import type { Item, ItemReader, ParseOptions } from './types.js';

const PLACED_BY = ['center', 'nodes', 'members', 'bounds', 'geometry'];

/** Nodes alone are plain objects with a position, and need no reader of their own. */
export function isOverpassReply(elements: unknown[]): boolean {
  const isShape = (item: Item): boolean => item.type === 'way' || item.type === 'relation';
  const isElement = (item: Item): boolean => isShape(item) || (item.type === 'node' && 'lat' in item && 'lon' in item);
  const [first] = elements;
  return (
    isRecord(first) &&
    'id' in first &&
    isElement(first) &&
    elements.some((item) => isRecord(item) && isShape(item) && PLACED_BY.some((key) => key in item))
  );
}

export function overpassReader(elements: unknown[], options: ParseOptions): ItemReader {
  let nodes: Map<unknown, Item> | undefined;
  const nodeWith = (id: unknown): Item | undefined => {
    nodes ??= new Map(elements.filter(isRecord).flatMap((item) => (item.type === 'node' ? [[item.id, item]] : [])));
    return nodes.get(id);
  };

  return {
    metric: options.metric ?? 'geo',
    locate(element) {
      const point = 'lat' in element ? element : element.center;
      const geometry = isRecord(point) ? { type: 'Point', coordinates: positionOf(point) } : shapeOf(element, nodeWith);
      return geometry
        ? readGeoJson(geometry, options)
        : 'it has no position, which "out center" in the query would add';
    },
    properties: (element) =>
      Object.fromEntries(Object.entries(element).filter(([key]) => key !== 'lat' && key !== 'lon')),
  };
}

function positionOf(node: unknown): unknown[] {
  return isRecord(node) ? [node.lon, node.lat] : [];
}

/** A way's corners, which it lists itself or by their ids, or else the diagonal of the element's bounds. */
function shapeOf({ geometry, nodes, bounds }: Item, nodeWith: (id: unknown) => Item | undefined): Item | undefined {
  const corners: unknown[] = Array.isArray(geometry) ? geometry : Array.isArray(nodes) ? nodes.map(nodeWith) : [];
  if (corners.length > 0 && corners.every(isRecord)) {
    const path = corners.map(positionOf);
    const isClosed = path[0].every((value, axis) => value === path[path.length - 1][axis]);
    return isClosed ? { type: 'Polygon', coordinates: [path] } : { type: 'LineString', coordinates: path };
  }
  if (!isRecord(bounds)) return undefined;
  const [southWest, northEast] = ['min', 'max'].map((end) => [bounds[`${end}lon`], bounds[`${end}lat`]]);
  return { type: 'LineString', coordinates: [southWest, northEast] };
}
