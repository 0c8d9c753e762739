import type { Backend, PointIndex } from 'hereabouts';
import { CHOSEN_TINT } from './palette.js';
import type { Places } from './places.js';

/** All the places of a file, or those that have one value in a column. Their ids stay those of the file. */
export class Selection {
  /** In the order of the file. */
  readonly ids: number[];
  /** The usual distance from one of them to its tenth neighbor. */
  readonly spacing: number;
  /** Fades the other places on the map. */
  readonly tints?: Uint8Array;

  constructor(
    private readonly places: Places,
    readonly column?: string,
    readonly kind = '',
  ) {
    this.ids = Array.from({ length: places.size }, (_, id) => id).filter((id) => places.text(id, column) === kind);
    this.spacing =
      column === undefined ? places.spacing : places.spacingIn(this.indexOn(places.index.backend), this.ids);
    if (column === undefined) return;
    this.tints = new Uint8Array(places.size);
    for (const id of this.ids) this.tints[id] = CHOSEN_TINT;
  }

  indexOn(backend: Backend): PointIndex {
    const { places, column, kind } = this;
    return column === undefined ? places.indexOn(backend) : places.groupsOn(backend, column).get(kind)!;
  }
}
