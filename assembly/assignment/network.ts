// The flow network as AssemblyScript sees it. src/kernels/twin/assignment/network.ts explains the fields, and writes
// them in this order.

export type Int = i32;

/** An array that is only its address. */
@unmanaged
class Column<T> {
  [key: number]: T;

  @inline @operator('[]') get(index: i32): T {
    return load<T>(changetype<usize>(this) + ((index as usize) << alignof<T>()));
  }

  @inline @operator('[]=') set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + ((index as usize) << alignof<T>()), value);
  }
}

export type Ints = Column<i32>;
export type Floats = Column<f64>;

@unmanaged
export class Network {
  readonly maxDistance: f64;
  readonly maxChord: f64;
  readonly scale: f64;
  readonly tierCost: f64;

  readonly curvature: i32;
  readonly firstClient: i32;
  readonly siteEnd: i32;
  readonly arcCapacity: i32;

  readonly siteX: Floats;
  readonly siteY: Floats;
  readonly siteZ: Floats;
  readonly weight: Floats;
  readonly x: Floats;
  readonly y: Floats;
  readonly z: Floats;
  readonly flow: Floats;
  readonly length: Floats;
  readonly price: Floats;
  readonly choiceCost: Floats;
  readonly bestCost: Floats;
  readonly cells: Floats;
  readonly arcLength: Floats;

  readonly id: Ints;
  readonly end: Ints;
  readonly axis: Ints;
  readonly generation: Ints;
  readonly parent: Ints;
  readonly unserved: Ints;
  readonly tier: Ints;
  readonly firstLeaf: Ints;
  readonly firstChild: Ints;
  readonly next: Ints;
  readonly previous: Ints;
  readonly mark: Ints;
  readonly queue: Ints;
  readonly cellFirst: Ints;
  readonly cellEnd: Ints;
  readonly cellParent: Ints;
  readonly secondHalf: Ints;
  readonly cellTier: Ints;
  readonly shortlistLength: Ints;
  readonly shortlist: Ints;
  readonly choice: Ints;
  readonly bestClient: Ints;
  readonly tail: Ints;
  readonly head: Ints;
  readonly counters: Ints;
}
