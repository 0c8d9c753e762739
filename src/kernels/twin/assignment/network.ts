// The flow network as TypeScript sees it. The kernels of ../../assignment/ are one source for both compilers, and
// reach memory only through these types. assembly/assignment/network.ts has the same fields in the same order.
import { CANDIDATES, CELL_WORDS, COUNTERS } from '../../assignment/layout.js';

export type Int = number;
export type Ints = Int32Array;
export type Floats = Float64Array;

const FLOAT_COLUMNS = {
  /** A site is a facility or a client as given: its vector, and its capacity or 1. Splits reorder the sites. */
  siteX: 'site',
  siteY: 'site',
  siteZ: 'site',
  weight: 'site',
  /** The centroid of a node's sites. */
  x: 'site',
  y: 'site',
  z: 'site',
  /** Of the arc between a node and its parent. */
  flow: 'site',
  length: 'site',
  /** What a seat at a facility costs, beside the distance and the `tier`. */
  price: 'site',
  /** The reduced costs of `choice` and of `bestClient`. */
  choiceCost: 'choice',
  bestCost: 'facility',
  /** Each cell's ball and ceiling, at the offsets in layout.ts. */
  cells: 'cellWord',
  arcLength: 'arc',
} as const;

const INT_COLUMNS = {
  /** A facility's id, or a client's place in the input. */
  id: 'site',
  /** Where a node's sites end, which is also the next node. */
  end: 'site',
  /** Across which a node will be split. */
  axis: 'site',
  /** The pass of splits that made a node. */
  generation: 'site',
  parent: 'site',
  /** 1 if the clients on the arc to the parent are left out. Its `length` is then 0. */
  unserved: 'site',
  /** The part of a price that counts clients left out, and so outweighs any distance. */
  tier: 'site',
  /** A node's children, in two doubly linked lists: the clients without children of their own, and the rest. */
  firstLeaf: 'site',
  firstChild: 'site',
  next: 'site',
  previous: 'site',
  /** Scratch: the nodes that a walk has passed, and a list of nodes. */
  mark: 'site',
  queue: 'site',
  /** A cell's run of clients, and its place in the tree of cells. */
  cellFirst: 'cell',
  cellEnd: 'cell',
  cellParent: 'cell',
  secondHalf: 'cell',
  /** The highest tier that a client of a cell pays. */
  cellTier: 'cell',
  /** A cell's shortlist is the first `shortlistLength` facilities of `shortlist`. */
  shortlistLength: 'cell',
  shortlist: 'facility',
  /** During a search: the current client's best facilities, and each facility's best client. */
  choice: 'choice',
  bestClient: 'facility',
  /** Where a candidate arc starts and ends. */
  tail: 'arc',
  head: 'arc',
  counters: 'counter',
} as const;

const FLOAT_SETTINGS = ['maxDistance', 'maxChord', 'scale', 'tierCost'] as const;
const INT_SETTINGS = ['curvature', 'firstClient', 'siteEnd', 'arcCapacity'] as const;

/**
 * Site 0 is the root, the facilities follow, and the clients run from `firstClient` to `siteEnd`. `curvature` and
 * `scale` are the metric's, and no chord within `maxDistance` is longer than `maxChord`.
 *
 * `tierCost` is more than any difference of distance + price, and weighs a tier against them where one number must
 * rank both.
 */
export type Settings = Record<(typeof FLOAT_SETTINGS | typeof INT_SETTINGS)[number], number>;
export type Network = Readonly<
  Settings & Record<keyof typeof FLOAT_COLUMNS, Floats> & Record<keyof typeof INT_COLUMNS, Ints>
>;

const COLUMNS = Object.entries({ ...FLOAT_COLUMNS, ...INT_COLUMNS });
/** A header has the float settings, the whole ones, and each column's address. */
const HEADER_INTS = INT_SETTINGS.length + COLUMNS.length;

/** The most candidates that one search adds. */
export function arcsPerSearch(facilities: number, clients: number): number {
  return (CANDIDATES + 1) * clients + 2 * facilities;
}

function lengthsOf({ firstClient, siteEnd, arcCapacity }: Settings): Record<(typeof COLUMNS)[number][1], number> {
  const cell = 2 * (siteEnd - firstClient);
  return {
    site: siteEnd,
    facility: firstClient,
    cell,
    cellWord: CELL_WORDS * cell,
    arc: arcCapacity,
    choice: CANDIDATES,
    counter: COUNTERS,
  };
}

/** The bytes of the header, and then of each column. */
export function partSizes(settings: Settings): number[] {
  const lengths = lengthsOf(settings);
  const columns = COLUMNS.map(([name, kind]) => (name in FLOAT_COLUMNS ? 8 : 4) * lengths[kind]);
  return [8 * FLOAT_SETTINGS.length + 4 * HEADER_INTS, ...columns];
}

function headerAt(buffer: ArrayBufferLike, address: number): [Float64Array, Uint32Array] {
  const floats = new Float64Array(buffer, address, FLOAT_SETTINGS.length);
  return [floats, new Uint32Array(buffer, address + floats.byteLength, HEADER_INTS)];
}

/** `addresses` are those of the parts of `partSizes`. */
export function writeHeader(buffer: ArrayBufferLike, [header, ...columns]: number[], settings: Settings): void {
  const [floats, ints] = headerAt(buffer, header);
  floats.set(FLOAT_SETTINGS.map((name) => settings[name]));
  ints.set([...INT_SETTINGS.map((name) => settings[name]), ...columns]);
}

export function openNetwork(buffer: ArrayBufferLike, address: number): Network {
  const [floats, ints] = headerAt(buffer, address);
  const settings = [
    ...FLOAT_SETTINGS.map((name, i) => [name, floats[i]]),
    ...INT_SETTINGS.map((name, i) => [name, ints[i]]),
  ];
  const lengths = lengthsOf(Object.fromEntries(settings));
  const columns = COLUMNS.map(([name, kind], i) => {
    const Column = name in FLOAT_COLUMNS ? Float64Array : Int32Array;
    return [name, new Column(buffer as ArrayBuffer, ints[INT_SETTINGS.length + i], lengths[kind])];
  });
  return Object.fromEntries([...settings, ...columns]);
}
