// A record's 32-bit fields and 8-byte words, by their indexes in a layout file.
export function field(record: usize, index: i32): i32 {
  return load<i32>(record + 4 * index);
}

export function setField(record: usize, index: i32, value: i32): void {
  store<i32>(record + 4 * index, value);
}

export function word(record: usize, index: i32): f64 {
  return load<f64>(record + 8 * index);
}

export function setWord(record: usize, index: i32, value: f64): void {
  store<f64>(record + 8 * index, value);
}
