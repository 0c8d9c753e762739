// Tells kinds of file by how they start, and says what to do with those that are not read.
import { CONVERT_PARQUET, convertWithGdal } from './conversions.js';
import { badFile } from './messages.js';

const HEAD_BYTES = 512;
const XML_HEAD_CHARACTERS = 2 ** 16;
const GZIP = '\x1f\x8b';
const ZIP = 'PK\x03\x04';
/** A version, a date, three lengths and two reserved bytes. */
// eslint-disable-next-line no-control-regex
const DBASE = /^\x03.[\x01-\x0c][\x01-\x1f].{8}\0\0/s;

const USE_READ_POINTS = 'Read it with readPoints, not parsePoints.';
export const SHAPEFILE = `a shapefile. ${convertWithGdal('places.shp')}`;

/** How other kinds of file start, read one byte a character. */
const OTHER_KINDS: [start: string, advice: string][] = [
  [ZIP, `an Excel workbook or a ZIP archive. ${USE_READ_POINTS}`],
  [GZIP, `compressed with gzip. ${USE_READ_POINTS}`],
  ['PK\x05\x06', 'an empty ZIP archive.'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook in the old .xls format, or with a password. Save it as .xlsx without one.'],
  ['\0\0\x27\x0a', SHAPEFILE],
  ['SQLite format 3\0', `a GeoPackage or SQLite database. ${convertWithGdal('places.gpkg')}`],
  ['fgb\x03', `a FlatGeobuf file. ${convertWithGdal('places.fgb')}`],
  ['PAR1\x15', `a Parquet file. ${CONVERT_PARQUET}`],
  ['BZh91AY', 'compressed with bzip2. Unpack it first.'],
  ['\xfd7zXZ\0', 'compressed with xz. Unpack it first.'],
  ['\x28\xb5\x2f\xfd', 'compressed with Zstandard. Unpack it first.'],
  ['7z\xbc\xaf', 'a 7-Zip archive. Unpack it first.'],
  ['%PDF-', 'a PDF document. Save its table as CSV.'],
  ['\xff\xfe\0\0', 'in UTF-32. Save it as UTF-8.'],
  ['\0\0\xfe\xff', 'in UTF-32. Save it as UTF-8.'],
];

/** The first bytes, one a character. */
export function headOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, HEAD_BYTES));
}

export function isGzip(bytes: Uint8Array): boolean {
  return headOf(bytes).startsWith(GZIP);
}

export function isZip(bytes: Uint8Array): boolean {
  return headOf(bytes).startsWith(ZIP);
}

export function refuseOtherKinds(head: string): void {
  const other = OTHER_KINDS.find(([start]) => head.startsWith(start));
  if (other) throw badFile(`The file is ${other[1]}`);
  if (DBASE.test(head)) throw badFile(`The file is the table of ${SHAPEFILE}`);
  if (head.startsWith('ustar', 257) && head.includes('\0'))
    throw badFile('The file is a tar archive. Unpack it first.');
  if (head.startsWith('\0\0\0') && head.startsWith('OSMHeader', 6)) {
    throw badFile(`The file is an OpenStreetMap extract. ${convertWithGdal('map.osm.pbf points')}`);
  }
}

/** The outermost element of XML, in lower case and without its prefix. A CSV file may start with "<name>,<lat>". */
export function xmlRoot(text: string): string | undefined {
  const head = text.slice(0, XML_HEAD_CHARACTERS).trimStart();
  if (!head.startsWith('<')) return undefined;
  const root = /<(?:[\w.-]+:)?(\w+)/.exec(head.replace(/<!--.*?(?:-->|$)/gs, ''))?.[1].toLowerCase() ?? '';
  // Google Earth opens such fragments too.
  if (/^(?:document|folder|placemark)$/.test(root) && /[<:]Placemark\b/.test(head)) return 'kml';
  return /^<[?!]/.test(head) || /^(?:html|kml|gpx|osm)$/.test(root) ? root : undefined;
}

export function refuseXml(text: string): void {
  const root = xmlRoot(text);
  if (root === undefined) return;
  if (root === 'gpx' || root === 'kml') throw badFile(`The file is XML: ${root.toUpperCase()}. ${USE_READ_POINTS}`);
  if (root === 'html') throw badFile('The file is a web page. Download the data that it links to, or copy its table.');
  if (root === 'workbook') throw badFile('The file is an Excel 2003 XML workbook. Save it as .xlsx.');
  if (root === 'osm') throw badFile(`The file is OpenStreetMap XML. ${convertWithGdal('map.osm points')}`);
  throw badFile(`The file is XML, but neither GPX nor KML. ${convertWithGdal('places.xml')}`);
}
