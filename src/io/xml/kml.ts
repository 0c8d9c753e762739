// KML and KMZ: each Placemark is a row.
import { Collector } from '../collector.js';
import { toText } from '../decode.js';
import { readGeoJson } from '../geometry.js';
import type { Archive } from '../packed/archive.js';
import { setProperty } from '../table.js';
import type { Located, ParsedPoints, ParseOptions, Reading } from '../types.js';
import { type Attributes, walkXml } from './walk.js';

const TEXT_FIELDS = ['name', 'description', 'address', 'phoneNumber'];
const TIME_FIELDS: Record<string, string> = {
  'TimeStamp/when': 'time',
  'TimeSpan/begin': 'begin',
  'TimeSpan/end': 'end',
};
const GEOJSON_TYPES = new Map([
  ['Point', 'Point'],
  ['Location', 'Point'],
  ['LineString', 'LineString'],
  ['Track', 'LineString'],
  ['Polygon', 'Polygon'],
  ['LinearRing', 'Polygon'],
]);

export async function readKmz(archive: Archive, reading: Reading): Promise<ParsedPoints> {
  const texts: string[] = [];
  for (const name of archive.kmlFiles()) texts.push(toText(await archive.unpack(name), reading));
  return readKml(texts, reading);
}

export function readKml(texts: string[], reading: Reading): ParsedPoints {
  const collector = new Collector(reading.options.metric ?? 'geo', reading);
  /** The names of the open folders. */
  const folders: string[] = [];
  let placemark: Placemark | undefined;
  let [row, links] = [0, 0];

  for (const text of texts) {
    walkXml(text, {
      enter(name, attributes, parents) {
        if (name === 'Placemark') placemark = new Placemark(attributes.id);
        else if (placemark) placemark.enter(name, attributes, parents);
        else if (name === 'Folder') folders.push('');
        else if (name === 'NetworkLink') links++;
      },
      leave(name, content, parents) {
        if (name === 'Placemark' && placemark) {
          collector.add(++row, placemark.located(reading.options), placemark.propertiesIn(folders.at(-1)));
          placemark = undefined;
        } else if (placemark) placemark.leave(name, content.trim(), parents);
        else if (name === 'Folder') folders.pop();
        else if (name === 'name' && parents.at(-1) === 'Folder') folders.splice(-1, 1, content.trim().normalize());
      },
    });
  }
  if (links >= texts.length) {
    reading.notes.push('The file links to other files, which were not fetched. Export it with its places in it.');
  }
  return collector.finish();
}

/** Gathers the geometry and the properties of one Placemark from the elements in it. */
class Placemark {
  private readonly geometries: { type: string; coordinates: unknown[] }[] = [];
  private readonly fields: Record<string, unknown> = {};
  /** The name of the Data or SimpleData element that is open. */
  private dataName = '';

  constructor(private readonly id: string | undefined) {}

  enter(name: string, attributes: Attributes, parents: readonly string[]): void {
    if (name === 'Data' || name === 'SimpleData') this.dataName = attributes.name ?? '';
    const type = GEOJSON_TYPES.get(name);
    const isPart = parents.includes('Polygon') || parents.includes('ExtendedData');
    if (type && !isPart) this.geometries.push({ type, coordinates: [] });
  }

  leave(name: string, text: string, parents: readonly string[]): void {
    const parent = parents[parents.length - 1];
    if (parents.includes('ExtendedData')) {
      if (name === 'SimpleData' || (name === 'value' && parent === 'Data')) this.setField(this.dataName, text);
      else if (parent === 'ExtendedData' && text) this.setField(name, text);
    } else if (parent === 'Placemark' && TEXT_FIELDS.includes(name)) this.setField(name, text);
    else if (GEOJSON_TYPES.has(parent)) this.addCoordinates(name, text, parents);
    else if (`${parent}/${name}` in TIME_FIELDS) this.setField(TIME_FIELDS[`${parent}/${name}`], text);
  }

  located(options: ParseOptions): Located {
    const { geometries } = this;
    return readGeoJson(geometries.length > 1 ? { type: 'GeometryCollection', geometries } : geometries[0], options);
  }

  propertiesIn(folder: string | undefined): Record<string, unknown> {
    if (folder) this.fields.folder ??= folder;
    if (this.id) this.fields.id ??= this.id;
    return this.fields;
  }

  /** The first value stands, so that a column called "name" does not replace the Placemark's own. */
  private setField(name: string, text: string): void {
    if (name && !(Object.hasOwn(this.fields, name) && this.fields[name]))
      setProperty(this.fields, name, text.normalize());
  }

  private addCoordinates(name: string, text: string, parents: readonly string[]): void {
    const geometry = this.geometries.at(-1);
    if (!geometry) return;
    const { type, coordinates } = geometry;
    if (name === 'coord') coordinates.push(text.split(/\s+/));
    else if (name === 'longitude' || name === 'latitude') coordinates[name === 'longitude' ? 0 : 1] = text;
    else if (name !== 'coordinates' || text === '') return;
    else if (type === 'Point') geometry.coordinates = pointOf(text);
    else if (type === 'LineString') geometry.coordinates = positionsOf(text);
    else if (parents.includes('outerBoundaryIs')) coordinates.unshift(positionsOf(text));
    else coordinates.push(positionsOf(text));
  }
}

/** Commas part the numbers of a position, and spaces the positions. Many writers put spaces after commas too. */
function positionsOf(text: string): string[][] {
  return text
    .replace(/\s+/g, ' ')
    .replace(/ ?, ?/g, ',')
    .split(' ')
    .map((position) => position.split(','));
}

/** With decimal commas, as in "2,35,48,85", there are too many numbers, and the first two would be a wrong place. */
function pointOf(text: string): string[] {
  const [position] = positionsOf(text);
  return position.length > 3 ? [text, text] : position;
}
