// The memory of one attempt at a search.
import { ENTRY_BYTES, LABEL_BYTES, SITE_BYTES, STACK, TABLE_INDEX_BYTES } from '../../kernels/route/layout.js';
import { MAX_NODE_SIZE, STACK_CAPACITY } from '../../kernels/tree/layout.js';
import type { BackendChoice, Heap } from '../../memory/heap.js';
import { withWorkspace } from '../../memory/workspace.js';

export interface Capacity {
  sites: number;
  /** In each of the two tables. */
  labels: number;
}

/** Addresses in a heap. */
export interface Room {
  heap: Heap;
  header: number;
  sites: number;
  sitesEnd: number;
  tables: [number, number];
  /** From the start of a table to where it counts as full. */
  tableBytes: number;
}

/** Ends an attempt whose sites or labels do not fit. */
export class OutOfRoom {}

const HEADER_BYTES = 8 * STACK + ENTRY_BYTES * (STACK_CAPACITY + 2);
/** A sweep looks whether its table is full only between nodes. */
const TABLE_SLACK_BYTES = LABEL_BYTES * (MAX_NODE_SIZE + 1);

export function withRoom<T>(backend: BackendChoice, capacity: Capacity, work: (room: Room) => T): T {
  const siteBytes = SITE_BYTES * capacity.sites;
  const tableBytes = TABLE_INDEX_BYTES + LABEL_BYTES * capacity.labels;
  const bytes = HEADER_BYTES + siteBytes + 2 * (tableBytes + TABLE_SLACK_BYTES);
  return withWorkspace(backend, bytes, (workspace) => {
    const header = workspace.take(HEADER_BYTES);
    const sites = workspace.take(siteBytes);
    const takeTable = (): number => workspace.take(tableBytes + TABLE_SLACK_BYTES);
    const sitesEnd = sites + siteBytes;
    return work({ heap: workspace.heap, header, sites, sitesEnd, tables: [takeTable(), takeTable()], tableBytes });
  });
}
