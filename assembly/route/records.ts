// Reads and writes the records of src/kernels/route/layout.ts.
import { TYPE_AND_SLOT_FIELD, TYPE_MASK } from '../../src/kernels/route/layout';

export class Record {
  @inline static float(record: usize, word: i32): f64 {
    return load<f64>(record + 8 * word);
  }

  @inline static setFloat(record: usize, word: i32, value: f64): void {
    store<f64>(record + 8 * word, value);
  }

  @inline static int(record: usize, field: i32): i32 {
    return load<i32>(record + 4 * field);
  }

  @inline static setInt(record: usize, field: i32, value: i32): void {
    store<i32>(record + 4 * field, value);
  }

  /** A float in both lanes. */
  @inline static splat(record: usize, word: i32): v128 {
    return v128.load64_splat(record + 8 * word);
  }

  @inline static typeOf(site: usize): i32 {
    return Record.int(site, TYPE_AND_SLOT_FIELD) & TYPE_MASK;
  }
}
