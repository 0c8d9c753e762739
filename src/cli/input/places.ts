// The file that is searched, and what the question has made of it.
import type { Stats } from '../../checks/options.js';
import { PointIndex } from '../../index.js';
import { select } from './conditions.js';
import type { PointFile } from './point-file.js';

/** What the searches count: the index's work, and the router's. */
export type Work = Stats & { cells?: number; requests?: number };

export class Places {
  /** The ids that pass every --where, in rising order. */
  readonly selected: number[];
  /** The columns that the question is about, which its answer should show. */
  readonly askedColumns: Set<string>;
  /** The places that were indexed, and so could be part of the answer. */
  readonly searched: number[][] = [];

  /** `stats` counts the work of every search, if the user has asked for that. */
  constructor(
    readonly file: PointFile,
    conditions: string[],
    readonly stats: Work | undefined,
  ) {
    const { ids, columns } = select(file, conditions, '--where');
    this.selected = ids;
    this.askedColumns = new Set(columns);
  }

  /** An index of some places under the file's ids. That is quicker to search than all of them with a filter. */
  index(ids = this.selected): PointIndex {
    this.searched.push(ids);
    return PointIndex.from(this.file.coordinates(ids), { metric: this.file.metric.name, ids });
  }

  /** The column that a flag names, which the answer will then show. */
  askColumn(typed: string, flag: string): string {
    const column = this.file.columns.find(typed, flag);
    this.askedColumns.add(column);
    return column;
  }
}
