// What a picture shows, before anything is placed or drawn.
import type { Position } from '../../geometry/vector.js';
import { type Found, type Given, isArea, type Shape, shownColumns, type View, type WholeAnswer } from '../answer.js';
import type { Places } from '../input/places.js';
import { lineThrough } from '../outlines.js';
import { formatFigure, formatLength } from '../units.js';
import { colourOf, type Entry, GIVEN, MOST_ENTRIES } from './symbols.js';

/** More straight lines than this, from members or clients to their places, would hide the map. */
const MOST_SPOKES = 300;

export interface Dot {
  position: Position;
  colour: string;
}

export interface Line {
  role: Shape['role'] | 'spoke';
  outline: Position[];
  colour: string;
  center?: Position;
}

export interface Scene {
  places: Places;
  /** The places found. */
  found: Dot[];
  /** The first places, or windows, which get a number and a line in the legend. */
  entries: Entry[];
  /** How many more there are, and of what. */
  unlisted: { count: number; thing: string };
  figureLabel: string;
  lines: Line[];
  followsStreets: boolean;
  /** The user's own positions, other than clients. */
  own: Given[];
  /** In the colours of their places. */
  clients: Dot[];
  unserved: Position[];
}

export function sceneOf(answer: WholeAnswer, view: View): Scene {
  const { groups, given, schema } = answer;
  const { file } = view.places;
  const clients = given.filter(({ role }) => role === 'client');
  // Where places have clients, each catchment has a colour. Otherwise each group has.
  const colours = new Map<number, string>();
  const found = groups.flatMap(({ places }, g) =>
    places.map(({ id }, i) => {
      const colour = colourOf(clients.length > 0 ? i : g);
      colours.set(id, colour);
      return { position: file.position(id), colour };
    }),
  );
  const shapes = groups.flatMap(({ shapes = [] }, g) =>
    shapes.map(({ role, outline, properties: { center, place } }): Line => {
      const colour =
        clients.length > 0 ? (colours.get(place as number) ?? GIVEN) : role === 'way' ? GIVEN : colourOf(g);
      return { role, outline: outline(), colour, center };
    }),
  );
  const total = groups.length > 1 ? groups.length : found.length;
  const entries = entriesOf(answer, view, found);
  return {
    places: view.places,
    found,
    entries,
    unlisted: { count: total - entries.length, thing: groups.length > 1 ? 'more group' : 'more place' },
    figureLabel: schema.figures[0].label ?? '',
    lines: shapes.length > 0 ? shapes : spokesOf(answer, view, colours),
    followsStreets: schema.figures[0].unit === 'duration',
    own: given.filter(({ role }) => role !== 'client'),
    clients: clients.flatMap(({ position, place }) => (place ? { position, colour: colours.get(place.id)! } : [])),
    unserved: clients.filter(({ place }) => !place).map(({ position }) => position),
  };
}

/** Straight lines from each member to the best place, and from each client to its own. */
function spokesOf({ given, groups }: WholeAnswer, { places: { file } }: View, colours: Map<number, string>): Line[] {
  if (given.length > MOST_SPOKES) return [];
  return given.flatMap(({ role, position, place }) => {
    const to = role === 'member' ? groups[0]?.places[0] : place;
    if (!to) return [];
    const outline = lineThrough(file.metric, [position, file.position(to.id)]);
    return { role: 'spoke', outline, colour: place ? colours.get(place.id)! : GIVEN };
  });
}

/** Several windows are numbered as wholes; otherwise each place is. */
function entriesOf({ groups, schema }: WholeAnswer, view: View, found: Dot[]): Entry[] {
  const { file } = view.places;
  const listed = (groups.length > 1 ? groups.map(({ places }) => places[0]) : (groups[0]?.places ?? [])).slice(
    0,
    MOST_ENTRIES,
  );
  const nameOf = namer(
    view,
    listed.map(({ id }) => id),
  );
  return listed.map((place, i) => {
    const entry = { position: file.position(place.id), name: nameOf(place.id) };
    const area = groups.length > 1 && groups[i].shapes?.find(isArea);
    if (!area) return { ...entry, colour: found[i].colour, figure: figureOf(place) };
    const others = groups[i].places.length - 1;
    const name = others > 0 ? `${entry.name} + ${others} more` : entry.name;
    return { ...entry, name, colour: colourOf(i), figure: formatLength(file.metric, area.properties.distance!) };
  });

  function figureOf({ figures }: Found): string {
    const [first, second] = figures.map((value, i) => formatFigure(file.metric, schema.figures[i].unit, value));
    return schema.figures[1]?.isLimit ? `${first} of ${second}` : first;
  }
}

function namer(view: View, ids: number[]): (id: number) => string {
  const { columns } = view.places.file;
  // Room is short, so a later column that is the same for all is left out.
  const telling = shownColumns(view, ids).filter(
    (column, i) => i === 0 || ids.some((id) => columns.text(id, column) !== columns.text(ids[0], column)),
  );
  return (id) =>
    telling
      .map((column) => columns.text(id, column))
      .filter(Boolean)
      .join(' · ') || `id ${id}`;
}
