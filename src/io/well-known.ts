// From WKT and hexadecimal WKB to GeoJSON geometry, whose coordinates are checked later.

export interface Geometry {
  type: string;
  coordinates?: unknown[];
  geometries?: Geometry[];
}

/** In the order of WKB's type numbers, from 1. */
const TYPES = ['Point', 'LineString', 'Polygon', 'MultiPoint', 'MultiLineString', 'MultiPolygon', 'GeometryCollection'];
const DEEPEST = 16;

const WKT_TOKEN = /[(),]|[^(),]+/g;
/** A byte order and a type, plain, with ISO's thousands or with PostGIS's flags. */
const WKB_START = /^(?:\\x|0x)?(?=01[\da-f]{3}[037b]00[02468ace]0|00[02468ace]0000[037b])/i;
const SHORTEST_WKB = 42;
const HAS = { z: 0x80000000, m: 0x40000000, srid: 0x20000000 };

/** The parts of the WKT as one collection, or undefined if its brackets or words are wrong. */
export function parseWkt(text: string): Geometry | undefined {
  const geometries: Geometry[] = [];
  const open: unknown[][] = [[]];
  let type: string | undefined;
  for (const [untrimmed] of text.matchAll(WKT_TOKEN)) {
    const token = untrimmed.trim();
    const list = open[open.length - 1];
    if (token === '(') {
      const inner: unknown[] = [];
      list.push(inner);
      if (open.push(inner) > DEEPEST) return undefined;
      if (type && type !== 'GeometryCollection') geometries.push({ type, coordinates: inner });
      type = undefined;
    } else if (token === ')') {
      if (open.length === 1) return undefined;
      open.pop();
    } else if (/^[a-z]/i.test(token)) {
      if (/EMPTY$/i.test(token)) continue;
      type = TYPES.find((name) => token.toUpperCase().startsWith(name.toUpperCase()));
      if (!type) return undefined;
    } else if (token !== ',' && token !== '') list.push(token.split(/\s+/, 2));
  }
  return open.length === 1 ? { type: 'GeometryCollection', geometries: geometries.map(withPlainPoints) } : undefined;
}

/** WKT puts a point's position in a list, and may do so with each position of a MULTIPOINT. */
function withPlainPoints({ type, coordinates = [] }: Geometry): Geometry {
  if (!type.endsWith('Point')) return { type, coordinates };
  return { type: 'MultiPoint', coordinates: coordinates.map((position) => (position as unknown[]).flat()) };
}

/** The geometry and its SRID, or undefined if the text is not WKB. */
export function parseWkb(text: string): (Geometry & { srid?: number }) | undefined {
  const start = text.length < SHORTEST_WKB ? null : WKB_START.exec(text);
  if (!start) return undefined;
  const digits = text.slice(start[0].length);
  if (/[^\da-f]/i.test(digits)) return undefined;
  const bytes = new Uint8Array(digits.length >> 1);
  for (let i = 0; i < bytes.length; i++) bytes[i] = 16 * hexDigit(digits, 2 * i) + hexDigit(digits, 2 * i + 1);
  try {
    return new WkbReader(new DataView(bytes.buffer)).nextGeometry(0);
  } catch {
    // It ends too early, or has a type that is not read.
    return undefined;
  }
}

function hexDigit(digits: string, at: number): number {
  const code = digits.charCodeAt(at);
  return (code & 15) + (code > 64 ? 9 : 0);
}

/** Throws a RangeError at anything that is not WKB. */
class WkbReader {
  private offset = 0;
  private littleEndian = true;

  constructor(private readonly view: DataView) {}

  nextGeometry(depth: number): Geometry & { srid?: number } {
    this.littleEndian = this.view.getUint8(this.offset++) === 1;
    const code = this.nextInteger();
    const [thousands, type] = [Math.floor((code & 0xffff) / 1000), TYPES[((code & 0xffff) % 1000) - 1]];
    if (!type || depth > DEEPEST) throw new RangeError('Unknown WKB.');
    const srid = code & HAS.srid ? this.nextInteger() : undefined;
    const dimensions = 2 + Number(!!(code & HAS.z)) + Number(!!(code & HAS.m)) + Math.ceil(thousands / 2);
    const path = (): unknown[] => this.nextList(() => this.nextPosition(dimensions));

    if (type === 'Point') return { type, srid, coordinates: this.nextPosition(dimensions) };
    if (type === 'LineString') return { type, srid, coordinates: path() };
    if (type === 'Polygon') return { type, srid, coordinates: this.nextList(path) };
    const geometries = this.nextList(() => this.nextGeometry(depth + 1));
    if (type === 'GeometryCollection') return { type, srid, geometries };
    return { type, srid, coordinates: geometries.map((part) => part.coordinates) };
  }

  private nextInteger(): number {
    return this.view.getUint32((this.offset += 4) - 4, this.littleEndian);
  }

  private nextPosition(dimensions: number): number[] {
    const { view, offset, littleEndian } = this;
    this.offset += 8 * dimensions;
    return [view.getFloat64(offset, littleEndian), view.getFloat64(offset + 8, littleEndian)];
  }

  /** A count that is too high runs into the end of the bytes, before any memory is set aside for it. */
  private nextList<T>(next: () => T): T[] {
    const list: T[] = [];
    for (let count = this.nextInteger(); count > 0; count--) list.push(next());
    return list;
  }
}
