// An invented town: a grid of streets, cut by a river with one bridge at its west end, and with one one-way street.
//
//   row 6  + + + + + + + + +
//   row 5  + + + + + + + + +
//   row 4  + + + + + + + + +    Ferry Café is at column 6, across the river from HOME.
//          |~~~~~~~~~~~~~~~~
//   row 3  + + + + + + H + +
//   row 2  +>+>+>+>+>+>+>+>+    Cars and bikes go only east here.
//   row 1  + + + + + + + + +
//   row 0  + + + + + + + + +
import { execFileSync } from 'node:child_process';
import { geoDistance } from '../distance.js';

const [COLUMNS, ROWS] = [9, 7];
const [SOUTH_BANK, ONE_WAY_ROW] = [3, 2];
/** Metres a second on the streets, each below the routers' default top speed. */
const SPEEDS = { foot: 5 / 3.6, bike: 15 / 3.6, car: 30 / 3.6 };
/** The mock servers find no street for a position that is farther from one than this. */
const LONGEST_SNAP = 5000;

/** A position in the grid. A block is about 150 m each way. */
export function at(column, row) {
  return [10.1 + column * 0.0019, 45.1 + row * 0.00135].map((degrees) => Number(degrees.toFixed(6)));
}

export const HOME = at(6, 3);
export const OFF_THE_MAP = [12.5, 46.5];

export const PLACES = [
  ['Ferry Café', 'cafe', 6, 4],
  ['Mill Café', 'cafe', 4, 2],
  ['Bridge Café', 'cafe', 0, 4],
  ['Hill Café', 'cafe', 8, 6],
  ['Quay Bank', 'bank', 7, 4],
  ['Market Bank', 'bank', 8, 1],
  ['North Bank', 'bank', 2, 6],
  ['Wharf Pharmacy', 'pharmacy', 5, 4],
  ['South Pharmacy', 'pharmacy', 5, 0],
  ['West Pharmacy', 'pharmacy', 1, 1],
].map(([name, category, column, row]) => ({ name, category, position: at(column, row) }));

const range = (from, to) => Array.from({ length: to - from }, (_, step) => from + step);
const crossing = (column, row) => row * COLUMNS + column;
export const CROSSINGS = range(0, COLUMNS * ROWS).map((id) => at(id % COLUMNS, Math.floor(id / COLUMNS)));

/** Each lists its crossings in order. */
export const STREETS = [
  ...range(0, ROWS).map((row) => ({
    crossings: range(0, COLUMNS).map((column) => crossing(column, row)),
    isOneWay: row === ONE_WAY_ROW,
  })),
  ...range(0, COLUMNS).flatMap((column) => {
    const stretches = column === 0 ? [range(0, ROWS)] : [range(0, SOUTH_BANK + 1), range(SOUTH_BANK + 1, ROWS)];
    return stretches.map((rows) => ({ crossings: rows.map((row) => crossing(column, row)), isOneWay: false }));
  }),
];

/** Writes the town as an .osm.pbf map. It needs osmium-tool. */
export function writeTownMap(file, streets = STREETS) {
  const nodes = CROSSINGS.map(([lon, lat], id) => `n${id + 1} v1 x${lon} y${lat}`);
  const ways = streets.map(({ crossings, isOneWay }, id) => {
    const tags = `highway=residential,maxspeed=30${isOneWay ? ',oneway=yes' : ''}`;
    return `w${id + 1} v1 T${tags} N${crossings.map((node) => `n${node + 1}`).join(',')}`;
  });
  const input = `${[...nodes, ...ways].join('\n')}\n`;
  execFileSync('osmium', ['cat', '-F', 'opl', '-f', 'pbf', '-o', file, '--overwrite', '-'], { input });
}

/**
 * A small engine on the town, for the mock servers. `snap(position)` gives the nearest crossing's number, or undefined
 * off the map. `time(from, to)` gives seconds and `way(from, to)` positions, both between crossings.
 */
export function townEngine(mode) {
  const times = CROSSINGS.map((_, from) => CROSSINGS.map((_, to) => (from === to ? 0 : Infinity)));
  const firstStep = CROSSINGS.map(() => CROSSINGS.map((_, to) => to));
  for (const { crossings, isOneWay } of STREETS) {
    crossings.slice(1).forEach((to, step) => {
      const from = crossings[step];
      times[from][to] = geoDistance(CROSSINGS[from], CROSSINGS[to]) / SPEEDS[mode];
      if (!isOneWay || mode === 'foot') times[to][from] = times[from][to];
    });
  }
  // Floyd and Warshall's method.
  for (const via of CROSSINGS.keys()) {
    for (const from of CROSSINGS.keys()) {
      for (const to of CROSSINGS.keys()) {
        if (times[from][via] + times[via][to] >= times[from][to]) continue;
        times[from][to] = times[from][via] + times[via][to];
        firstStep[from][to] = firstStep[from][via];
      }
    }
  }
  const way = (from, to) => [CROSSINGS[from], ...(from === to ? [] : way(firstStep[from][to], to))];
  return {
    snap(position) {
      const metres = CROSSINGS.map((crossing) => geoDistance(position, crossing));
      return Math.min(...metres) > LONGEST_SNAP ? undefined : metres.indexOf(Math.min(...metres));
    },
    time: (from, to) => times[from][to],
    way,
  };
}
