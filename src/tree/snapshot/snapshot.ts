// Saves and opens an index; docs/snapshots.md gives the format. A snapshot holds points in packing order and no nodes.
// So the node layout is free to change, and since every box is computed afresh, no snapshot can yield a broken tree.
import { HereaboutsError, show } from '../../checks/errors.js';
import { UNDECIDED } from '../../geometry/default-metrics.js';
import type { Metric } from '../../geometry/metric.js';
import { GEO } from '../../geometry/sphere/metric.js';
import { PLANAR } from '../../geometry/plane/metric.js';
import { allocating, type BackendChoice } from '../../memory/heap.js';
import { MAX_NODE_SIZE } from '../../kernels/tree/layout.js';
import { arrangeInto, pack, treeWithRoom, type PointColumns } from '../bulk-load.js';
import { checksum } from './checksum.js';
import { findBadId, ID_LIMIT } from '../ids.js';
import { MIN_NODE_SIZE, treeShape } from '../shape.js';
import type { Tree } from '../tree.js';

/** "HEREABTS" as two little-endian words. */
const MAGIC = [0x45524548, 0x53544241];
const FORMAT_VERSION = 1;
const METRICS = [PLANAR, GEO];
/** In place of the metric, for an empty index whose first point will decide it. */
const NO_METRIC = 0xffffffff;

// The header's 32-bit fields, after the magic number. The checksum covers all that follows it.
const VERSION = 2;
const CHECKSUM = 3;
const METRIC = 4;
const NODE_SIZE = 5;
const SIZE = 6;
const NEXT_ID = 7;
const HEADER_BYTES = 32;
const BYTES_PER_POINT = 20;

function headerOf({ buffer, byteOffset }: Uint8Array): Uint32Array {
  return new Uint32Array(buffer, byteOffset, HEADER_BYTES / 4);
}

function columnsOf({ buffer, byteOffset }: Uint8Array, size: number): PointColumns {
  return {
    coordinates: new Float64Array(buffer, byteOffset + HEADER_BYTES, 2 * size),
    ids: new Int32Array(buffer, byteOffset + HEADER_BYTES + 16 * size, size),
  };
}

function checksumOf({ buffer, byteOffset, length }: Uint8Array): number {
  return checksum(new Int32Array(buffer, byteOffset, length / 4).subarray(CHECKSUM + 1));
}

function copyPoints(tree: Tree, { coordinates, ids }: PointColumns): void {
  let i = 0;
  tree.forEachLeaf((leaf) => {
    for (let slot = 0; slot < tree.count(leaf); slot++, i++) {
      coordinates[2 * i] = tree.x(leaf, slot);
      coordinates[2 * i + 1] = tree.y(leaf, slot);
      ids[i] = tree.id(leaf, slot);
    }
  });
}

export function saveTree(tree: Tree): Uint8Array {
  const { size, shape } = tree;
  const byteLength = HEADER_BYTES + BYTES_PER_POINT * size;
  const bytes = allocating(byteLength, () => new Uint8Array(byteLength));
  const columns = columnsOf(bytes, size);
  // An update takes the leaves out of packing order.
  if (tree.version === 0) copyPoints(tree, columns);
  else arrangeInto(columns, tree, (points) => copyPoints(tree, points));

  const header = headerOf(bytes);
  header.set(MAGIC);
  header[VERSION] = FORMAT_VERSION;
  header[METRIC] = tree.metric === UNDECIDED ? NO_METRIC : METRICS.findIndex(({ name }) => name === tree.metric.name);
  header[NODE_SIZE] = shape.nodeSize ?? 0;
  header[SIZE] = size;
  header[NEXT_ID] = tree.nextId;
  header[CHECKSUM] = checksumOf(bytes);
  return bytes;
}

function refuse(reason: string): never {
  throw new HereaboutsError('BAD_SNAPSHOT', `Cannot open the snapshot: ${reason}.`);
}

/** The input's bytes, copied if they are not aligned for 64-bit reads. */
function alignedBytes(input: unknown): Uint8Array {
  const isBuffer = /^\[object (Shared)?ArrayBuffer]$/.test(Object.prototype.toString.call(input));
  if (isBuffer) return new Uint8Array(input as ArrayBuffer);
  if (!ArrayBuffer.isView(input))
    throw new TypeError(`bytes must be a Uint8Array or an ArrayBuffer, got ${show(input)}.`);
  const bytes = new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  return bytes.byteOffset % 8 === 0 ? bytes : allocating(bytes.length, () => bytes.slice());
}

function checkEnvelope(bytes: Uint8Array): Uint32Array {
  if (bytes.length < HEADER_BYTES) refuse(`it has ${bytes.length} bytes, fewer than a header, so it is cut short`);
  const header = headerOf(bytes);
  if (MAGIC.some((word, i) => header[i] !== word))
    refuse('it does not start with "HEREABTS", so toBytes did not write it');
  if (header[VERSION] !== FORMAT_VERSION) {
    const cure = header[VERSION] > FORMAT_VERSION ? 'it is newer, so upgrade hereabouts' : 'it is damaged';
    refuse(`its format version is ${header[VERSION]}, and this release reads ${FORMAT_VERSION}; ${cure}`);
  }
  const expected = HEADER_BYTES + BYTES_PER_POINT * header[SIZE];
  if (bytes.length !== expected) {
    refuse(`it has ${bytes.length} bytes where its header says ${expected}, so it is cut short or damaged`);
  }
  if (checksumOf(bytes) !== header[CHECKSUM]) refuse('its checksum does not match, so it is damaged');
  return header;
}

function checkBounds(tree: Tree): void {
  const box = tree.box(tree.root);
  if (tree.size === 0 || (tree.metric.isInRange(box[0], box[1]) && tree.metric.isInRange(box[2], box[3]))) return;
  tree.block.release?.();
  refuse(`its positions span ${show(box)}, which is out of range`);
}

function metricOf(header: Uint32Array): Metric {
  if (header[METRIC] === NO_METRIC && header[SIZE] === 0) return UNDECIDED;
  return METRICS[header[METRIC]] ?? refuse(`its metric, ${header[METRIC]}, is unknown`);
}

export function openTree(input: unknown, choice: BackendChoice): Tree {
  const bytes = alignedBytes(input);
  const header = checkEnvelope(bytes);
  const metric = metricOf(header);
  const nodeSize = header[NODE_SIZE] || undefined;
  if (nodeSize !== undefined && (nodeSize < MIN_NODE_SIZE || nodeSize > MAX_NODE_SIZE)) {
    refuse(`its node size, ${nodeSize}, is out of range`);
  }
  if (header[NEXT_ID] > ID_LIMIT) refuse(`its next id, ${header[NEXT_ID]}, is out of range`);
  const points = columnsOf(bytes, header[SIZE]);
  const badId = findBadId(points.ids, header[NEXT_ID]);
  if (badId !== undefined) refuse(`it holds id ${badId} twice, or that id is not below ${header[NEXT_ID]}`);
  const tree = pack(treeWithRoom(treeShape(metric, nodeSize), choice, header[SIZE]), points, header[NEXT_ID]);
  checkBounds(tree);
  return tree;
}
