// Huang, Huang, Liang, Wang, Shih and Lee, "Nearest Window Cluster Queries", EDBT 2016.
import { show } from '../../checks/errors.js';
import { checkLength } from '../../checks/values.js';
import type { PositionLike } from '../../geometry/positions.js';
import {
  findGroups,
  readRequest,
  WINDOW_OPTIONS,
  type WindowGroup,
  type WindowOptions,
} from '../../queries/window/request.js';
import type { PointIndex } from '../../tree/point-index.js';
import { planarTreeOf } from '../planar.js';
import { densityGridOf } from './density-grid.js';
import { backwardPointersOf } from './pointers.js';
import { NwcSearch } from './search.js';

/** The options of `nwc`. */
export interface NwcOptions extends WindowOptions {
  /** Search region reduction (section 3.3.1). On by default. */
  srr?: boolean;
  /** Distance-based pruning (section 3.3.2). On by default. */
  dip?: boolean;
  /** Density-based pruning (section 3.3.3). On by default. */
  dep?: boolean;
  /** Incremental window query processing (section 3.3.4). On by default. */
  iwp?: boolean;
  /** The side of a cell in the density grid, in the data's units. By default the grid is up to 400 cells across. */
  cellSize?: number;
}

const NWC_OPTIONS: readonly (keyof NwcOptions)[] = [...WINDOW_OPTIONS, 'srr', 'dip', 'dep', 'iwp', 'cellSize'];

function checkSwitch(value: unknown = true, name: string): boolean {
  if (typeof value === 'boolean') return value;
  throw new TypeError(`${name} must be true or false, got ${show(value)}.`);
}

function checkCellSize(cellSize: number | undefined): number | undefined {
  if (cellSize === undefined || checkLength(cellSize, 'cellSize') > 0) return cellSize;
  throw new RangeError(`cellSize must be above 0, got ${cellSize}.`);
}

/**
 * `nearestWindows` by the NWC algorithm, or by kNWC for `k` above 1. Planar only.
 *
 * It makes one window query for each point that is not pruned, which without `srr` and `dip` can be every point. The
 * first call with `dep` or `iwp` builds its side structure in about linear time, as does the first after a change.
 */
export function nwc(index: PointIndex, point: PositionLike, options: NwcOptions): WindowGroup[] {
  const tree = planarTreeOf(index, 'nwc', 'nearestWindows');
  const request = readRequest(index, point, options, NWC_OPTIONS);
  const [srr, dip, dep, iwp] = (['srr', 'dip', 'dep', 'iwp'] as const).map((name) => checkSwitch(options[name], name));
  const cellSize = checkCellSize(options.cellSize);
  if (tree.size < request.count) return [];
  const grid = dep ? densityGridOf(tree, cellSize, request.deadline) : undefined;
  const pointers = iwp ? backwardPointersOf(tree, request.deadline) : undefined;
  return findGroups(new NwcSearch(request, { srr, dip, grid, pointers }), request);
}
