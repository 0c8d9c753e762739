// What a column's name says about its content.
import type { Axis } from './numbers.js';

/** The kinds of coordinate name, the most trustworthy first. */
const FAMILIES = ['degrees', 'everyday', 'xy', 'projected'] as const;
type Family = (typeof FAMILIES)[number];

export interface AxisName {
  axis: Axis;
  /** `'glued'` is a name such as "intptlat", but also "flat", and so counts only beside its like. */
  family: Family | 'glued';
  /** The words that tell it from other pairs, such as "pickup". Its partner has the same. */
  qualifier: string;
  /** Set where the column holds only a piece of an angle. */
  piece?: 'minutes' | 'seconds';
  /** The name says that it counts westward or southward. */
  reversed: boolean;
  /** 7 for a name such as "latitudeE7", whose numbers are degrees times 10⁷. */
  exponent?: number;
  /** Just x or y, perhaps with a unit of length. */
  plain: boolean;
}

const AXIS_WORDS: Record<Family, Record<Axis, Set<string>>> = {
  degrees: {
    x: wordSet(`lon lng long longitude longitudes longitud longitudine longtitude langengrad laengengrad lengtegraad
      langdgrad lengdegrad længdegrad pituusaste boylam bujur долгота довгота 经度 經度 経度 東経 경도`),
    y: wordSet(`lat latitude latitudes latitud latitudine lattitude breitengrad breedtegraad breddgrad breddegrad
      leveysaste enlem lintang широта 纬度 緯度 北緯 위도`),
  },
  // These also mean the length and width of a thing.
  everyday: {
    x: wordSet('länge laenge lengte długość délka hosszúság μήκος الطول'),
    y: wordSet('breite breedte szerokość šířka szélesség πλάτος العرض'),
  },
  xy: { x: wordSet('x xcoord xcoordinate coordx xpos posx'), y: wordSet('y ycoord ycoordinate coordy ypos posy') },
  projected: { x: wordSet('easting eastings rechtswert ostwert'), y: wordSet('northing northings hochwert nordwert') },
};

const FILLERS =
  wordSet(`d deg degree degrees grad dd dms dec decimal dezimal wgs wgs84 84 4326 epsg in of n e north east
  s w south west m km ft mm cm px metres meters feet`);
const LENGTHS = wordSet('in m km ft mm cm px metres meters feet');
const MINUTES = wordSet('min mins minute minutes m');
const SECONDS = wordSet('sec secs second seconds s');
const POSITION_WORDS = wordSet(`coordinates coordinate coords coord coordonnées coordenadas koordinaten coordinaten
  координаты 坐标 座標 geo geom geometry geopoint geolocation gps wkt point position location loc xy`);
const LATITUDE_FIRST = /^lat(?:itude)?(?:lon|lng|long|longitude)$/;
const LONGITUDE_FIRST = /^(?:lon|lng|long|longitude)lat(?:itude)?$/;
const GLUED = /^(.*?)(latitude|longitude|lat|long|lon|lng)(dd|dec|deg|wgs84|e[5-7])?$/;
const LONGEST_NAME = 100;

function wordSet(list: string): Set<string> {
  return new Set(wordsOf(list).concat(list.split(/\s+/)));
}

/** The words of "stopLat", "GPS_Länge (°)" or "lat1", in lower case and without accents. */
export function wordsOf(name: string): string[] {
  return (
    name
      .normalize('NFKD')
      .replace(/[\u0300-\u036f]/g, '')
      .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, ' ')
      .toLowerCase()
      .match(/\p{L}+|\d+/gu) ?? []
  );
}

/** The meaning of a name that stands for one coordinate. */
export function axisName(name: string): AxisName | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  // A repeated name has had its column's number added.
  const words = wordsOf(name.replace(/ \(\d+\)$/, ''));
  if (words.some((word) => /^rad(?:ians?)?$/.test(word))) return undefined;
  for (const family of FAMILIES) {
    const axes = axesIn(words, family);
    if (axes.length > 1) return undefined;
    if (axes.length === 1) return describe(words, axes[0], family);
  }
  const glued = firstAxisOfPair(name) ? null : GLUED.exec(words.join(''));
  if (!glued) return undefined;
  const [, prefix, word, suffix = ''] = glued;
  const meaning = describe(
    [prefix, word, ...wordsOf(suffix)].filter(Boolean),
    word.startsWith('lat') ? 'y' : 'x',
    'degrees',
  );
  return { ...meaning, family: 'glued' };
}

function axesIn(words: string[], family: Family): Axis[] {
  const { x, y } = AXIS_WORDS[family];
  return [...new Set(words.filter((word) => x.has(word) || y.has(word)).map((word) => (x.has(word) ? 'x' : 'y')))];
}

function describe(words: string[], axis: Axis, family: Family): AxisName {
  const rest = words.filter((word) => !FAMILIES.some((any) => AXIS_WORDS[any][axis].has(word)));
  const has = (...some: string[]): boolean => some.some((word) => rest.includes(word));
  const isUnit = (word: string): boolean => FILLERS.has(word) || MINUTES.has(word) || SECONDS.has(word);
  // A letter in front, as in "s_lat" and "e_lat", tells pairs apart.
  const qualifiers = rest.filter((word) => !isUnit(word) || (word.length === 1 && word === words[0]));
  // "lat_min" is a piece, but "Latitude (deg min)" is whole.
  const unit = family === 'degrees' && rest.length === qualifiers.length + 1 ? rest : [];
  const reversed = axis === 'x' ? has('w', 'west') && !has('e', 'east') : has('s', 'south') && !has('n', 'north');
  return {
    axis,
    family,
    qualifier: qualifiers.join(),
    piece: unit.some((w) => MINUTES.has(w)) ? 'minutes' : unit.some((w) => SECONDS.has(w)) ? 'seconds' : undefined,
    reversed,
    exponent: Number(/(?:^| )e ([5-7])$/.exec(words.join(' '))?.[1]) || undefined,
    plain: words.includes(axis) && family === 'xy' && rest.every((word) => LENGTHS.has(word)),
  };
}

/** The axis that comes first in a column named like "lat, lon" or "LngLat". */
export function firstAxisOfPair(name: string): Axis | undefined {
  // "id,lat,lon" is a whole header that was not split.
  if (name.split(/[,;|\t]/, 3).length > 2) return undefined;
  const words = wordsOf(name.slice(0, LONGEST_NAME));
  if (words.some((word) => LATITUDE_FIRST.test(word))) return 'y';
  if (words.some((word) => LONGITUDE_FIRST.test(word))) return 'x';
  const axes = axesIn(words, 'degrees');
  return axes.length === 2 ? axes[0] : undefined;
}

/** Whether a column of this name may hold whole positions. */
export function isPositionName(name: string): boolean {
  return firstAxisOfPair(name) !== undefined || wordsOf(name.slice(0, LONGEST_NAME)).some((w) => POSITION_WORDS.has(w));
}

/** Whether a column of this name may hold the N and S, or the E and W, of a coordinate. */
export function isHemisphereName(name: string, axis: Axis): boolean {
  return axisName(name)?.axis === axis || /^(?:ns|ew|we)$|hemi/.test(wordsOf(name.slice(0, LONGEST_NAME)).join(''));
}
