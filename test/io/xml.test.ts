import { describe, expect, it } from 'vitest';
import { parsePoints, readPoints } from '../../src/io/index.js';
import { badFile } from './bad-file.js';
import { gpx, kml, placemark, zip } from './writers.js';

const SHAPES_NOTE = expect.stringMatching(/`shapes` option to center/);

describe('GPX', () => {
  const file = gpx(`
    <metadata><name>Trip</name><bounds minlat="1" minlon="2" maxlat="3" maxlon="4"/></metadata>
    <wpt lat="47.5" lon="8.25">
      <ele>410</ele><name><![CDATA[Tom & Jo]]></name><sym>Flag</sym>
      <link href="https://example.com/?a=1&amp;b=2"><text>Home</text><type>text/html</type></link>
      <extensions><g:Address><g:City>Z&#252;rich &#x1F600;</g:City><g:name>other</g:name></g:Address></extensions>
    </wpt>
    <wpt lon=" 9,5 " lat='46'/>
    <wpt lon="9"><name>Lost</name></wpt>
    <rte><name>Plan</name><rtept lat="1" lon="1"><name>Start</name><sym>Dot</sym></rtept><rtept lat="1" lon="3"/></rte>
    <trk><name>Walk</name>
      <trkseg><trkpt lat="0" lon="10"><ele>5</ele></trkpt><trkpt lat="2" lon="10"/></trkseg>
      <trkseg><trkpt lat="6" lon="10"/><trkpt lat="8" lon="10"/></trkseg>
    </trk>`);

  it('gives its waypoints, and lists routes and tracks as skipped', async () => {
    const { points, properties, skipped, notes } = await readPoints(file);
    expect([...points]).toEqual([8.25, 47.5, 9.5, 46]);
    expect(properties).toEqual([
      { ele: '410', name: 'Tom & Jo', sym: 'Flag', link: 'https://example.com/?a=1&b=2', City: 'Zürich 😀' },
      {},
    ]);
    expect([skipped.map(({ row }) => row), notes]).toEqual([[3, 4, 5], [SHAPES_NOTE]]);
  });

  it('gives the center of a route or a track on request', async () => {
    const { points, properties } = await readPoints(file, { shapes: 'center' });
    expect([[...points.slice(4)], properties.slice(2)]).toEqual([
      [2, 1, 10, 4],
      [{ name: 'Plan' }, { name: 'Walk' }],
    ]);
  });

  it('obeys strict', async () => {
    await expect(readPoints(file, { strict: true })).rejects.toThrow(badFile(/Row 3.*missing coordinate/));
  });
});

describe('KML', () => {
  const one = kml(placemark('Zürich', '8.5,47.4,0'));
  const ring = (boundary: string, corners: string) =>
    `<${boundary}><LinearRing><coordinates>${corners}</coordinates></LinearRing></${boundary}>`;
  const square = `<Polygon>${ring('outerBoundaryIs', '0,0 4,0 4,4 0,4 0,0')}</Polygon>`;
  const point = (coordinates: string) => `<Point><coordinates>${coordinates}</coordinates></Point>`;

  it.each(
    Object.entries({
      text: one,
      'a namespace prefix': one.replace(/<(\/?)(?=\w)/g, '<$1k:').replace('xmlns=', 'xmlns:k='),
      'no declaration, after a comment': one.replace(/<\?.*\?>/, '<!-- <gpx> -->'),
      'a bare Placemark': placemark('Zürich', '8.5,47.4'),
      'spaces and line ends around the numbers': kml(placemark('Zürich', '\n\t8.5, 47.4 ,0\n')),
      'a view from elsewhere': kml(placemark('Zürich', '8.5,47.4', '<LookAt><longitude>1</longitude></LookAt>')),
      'a byte-order mark': Buffer.from(`\ufeff${one}`),
      'UTF-16': Buffer.from(`\ufeff${one.replace('UTF-8', 'UTF-16')}`, 'utf16le'),
      'UTF-8 that claims to be UTF-16': Buffer.from(one.replace('UTF-8', 'UTF-16')),
      'ISO-8859-1': Buffer.from(one.replace('UTF-8', 'ISO-8859-1'), 'latin1'),
    }),
  )('is read with %s', async (_, input) => {
    expect(await readPoints(input)).toMatchObject({
      points: Float64Array.of(8.5, 47.4),
      properties: [{ name: 'Zürich' }],
      notes: [],
    });
  });

  it('is read in the code page that it declares', async () => {
    const bytes = Buffer.from(kml(placemark('\xcc\xe8\xf0', '1,2')).replace('UTF-8', 'windows-1251'), 'latin1');
    expect((await readPoints(bytes)).properties).toEqual([{ name: 'Мир' }]);
  });

  it('gives each place its folder, its id and its ExtendedData', async () => {
    const data = `<description><![CDATA[<b>Hi</b>]]></description><TimeStamp><when>2024</when></TimeStamp><ExtendedData>
      <Data name="seats"><displayName>Seats</displayName><value>30</value></Data>
      <Data name="name"><value>other</value></Data><Data name="__proto__"><value>x</value></Data>
      <SchemaData><SimpleData name="kind">cafe</SimpleData></SchemaData><my:floor>2</my:floor></ExtendedData>`;
    const inner = `<Folder><name>Cafés</name>${placemark('a', '1,2', data)}</Folder>`;
    const last = placemark('c', '5,6').replace('<Placemark', '$& id="p3"');
    const { properties } = await readPoints(
      kml(`<Folder><name>Food</name>${inner}${placemark('b', '3,4')}</Folder>${last}`),
    );
    expect(properties).toEqual([
      {
        name: 'a',
        description: '<b>Hi</b>',
        time: '2024',
        seats: '30',
        ['__proto__']: 'x',
        kind: 'cafe',
        floor: '2',
        folder: 'Cafés',
      },
      { name: 'b', folder: 'Food' },
      { name: 'c', id: 'p3' },
    ]);
  });

  it.each<[string, string, number[], number[]?]>([
    [
      'several points',
      `<MultiGeometry>${point('1,2')}<MultiGeometry>${point('3,4')}</MultiGeometry></MultiGeometry>`,
      [1, 2, 3, 4],
    ],
    ['a polygon with its label', `<MultiGeometry>${square}${point('1,2')}</MultiGeometry>`, [1, 2]],
    ['a model', '<Model><Location><latitude>2</latitude><longitude>1</longitude></Location></Model>', [1, 2]],
    ['a polygon', square, [], [2, 2]],
    ['a hole', square.replace('<outer', `${ring('innerBoundaryIs', '0,0 2,0 2,4 0,4')}$&`), [], [3, 2]],
    ['a line', '<LineString><coordinates>0,0,9\n2,4,9</coordinates></LineString>', [], [1, 2]],
    [
      'a track',
      '<gx:Track><when>2024</when><gx:coord>0 0 9</gx:coord><gx:coord>2 4 9</gx:coord></gx:Track>',
      [],
      [1, 2],
    ],
    ['no geometry', '<address>1 Main St</address>', []],
    ['an empty point', point(''), []],
    ['decimal commas', point('2,35,48,85,0'), []],
  ])('reads a Placemark with %s', async (_, geometry, points, centers = points) => {
    const file = kml(`<Placemark>${geometry}</Placemark>`);
    const plain = await readPoints(file);
    expect([[...plain.points], plain.skipped.length]).toEqual([points, Number(points.length === 0)]);
    expect([...(await readPoints(file, { shapes: 'center' })).points]).toEqual(centers);
  });

  it('never follows a link or expands an entity', async () => {
    const link = '<NetworkLink><Link><href>other.kml</href></Link></NetworkLink>';
    const file = kml(link + placemark('NAME', '1,2'))
      .replace('NAME', '&big;')
      .replace('<kml', '<!DOCTYPE kml [<!ENTITY big "x">]>$&');
    expect(await readPoints(file)).toMatchObject({
      properties: [{ name: '&big;' }],
      notes: [expect.stringMatching(/not fetched/)],
    });
  });

  it('is refused when cut short, and by parsePoints', async () => {
    await expect(readPoints(one.slice(0, -20))).rejects.toThrow(badFile(/cut short/));
    expect(() => parsePoints(one)).toThrow(badFile(/KML.*readPoints/));
  });
});

describe('KMZ', () => {
  it.each(['doc.kml', 'files/My Places.KML'])('is read with its file at %s', async (name) => {
    const file = await zip({ 'icon.png': 'x', '__MACOSX/._doc.kml': '\0\x05', [name]: kml(placemark('a', '1,2')) });
    expect([...(await readPoints(file)).points]).toEqual([1, 2]);
  });

  it('gives the places of the layers that its main file links to', async () => {
    const links = ['a', 'b'].map((name) => `<NetworkLink><Link><href>layers/${name}.kml</href></Link></NetworkLink>`);
    const layers = { 'layers/a.kml': kml(placemark('a', '1,2')), 'layers/b.kml': kml(placemark('b', '3,4')) };
    const read = await readPoints(await zip({ 'doc.kml': kml(links.join('')), ...layers }));
    expect(read).toMatchObject({ points: Float64Array.of(1, 2, 3, 4), notes: [] });
  });
});
