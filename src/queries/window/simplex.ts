// The linear relaxation of a choice under quotas: how much to take of each kind, if fractions of points were allowed.
//
// It is solved by the dual simplex method. Each kind has a price, and its level is the number of its points that cost
// less than that. Prices move until the levels, with a fraction of one more point for each basic kind, add up to the
// count and keep every quota. At any prices the objective is a lower bound, so a branch starts from its parent's.

/** Candidates are of one kind if they count against the same quotas. */
export interface Program {
  /** For each kind, its quotas. All have quota 0, which must give exactly `count`. The others give up to `maxShared`. */
  readonly quotasOfKind: readonly (readonly number[])[];
  readonly quotas: number;
  readonly count: number;
  readonly maxShared: number;
  /** Is told of the work done, and may throw to stop it. */
  spend(steps: number): void;
}

/** What there is to take: kind j has `sizes[j]` points, whose costs rise from `costs[starts[j]]` on. */
export interface Supply {
  readonly starts: Int32Array;
  readonly sizes: Int32Array;
  readonly costs: Float64Array;
}

/** An amount this close to a limit or to a whole number is on it. */
const TOLERANCE = 1e-8;
/** A smaller entry of the tableau is a rounded 0. */
const LEAST_PIVOT = 1e-9;
/** Costs and prices that differ by less than this share of the objective are equal. */
const ROUNDING = 1e-13;

/** What all the relaxations of one program have in common: its columns, and scratch space for one step. */
class Columns {
  readonly kinds: number;
  /** The kinds, and then a slack for each quota. A slack goes from 0 to 1, and stands for all of its quota's room. */
  readonly quotasOf: readonly (readonly number[])[];
  readonly byQuota: Float64Array;
  /** The columns whose price moves in this step. For each, how fast, and how far the step goes until its level moves. */
  readonly moving: Int32Array;
  readonly rates: Float64Array;
  readonly ratios: Float64Array;
  readonly byRow: Float64Array;
  private seed = 1;

  constructor(readonly program: Program) {
    const { quotasOfKind, quotas } = program;
    this.kinds = quotasOfKind.length;
    this.quotasOf = [...quotasOfKind, ...Array.from({ length: quotas }, (_, quota) => [quota])];
    this.byQuota = new Float64Array(quotas);
    this.byRow = new Float64Array(quotas);
    this.moving = new Int32Array(this.quotasOf.length);
    this.rates = new Float64Array(this.quotasOf.length);
    this.ratios = new Float64Array(this.quotasOf.length);
  }

  /** From 1 to 2³¹, and the same series in every search. */
  random(): number {
    return (this.seed = (this.seed * 48271) % 2147483647);
  }

  weight(column: number): number {
    return column < this.kinds ? 1 : this.program.maxShared;
  }
}

export class Relaxation {
  /** The least cost, once `solve` has run. */
  objective = 0;
  private readonly prices: Float64Array;
  private readonly levels: Int32Array;
  private readonly least: Int32Array;
  private readonly most: Int32Array;
  /** What each quota has left, at these levels. */
  private readonly room: Int32Array;
  /** A quota gets a row only once it is broken. Each row has a basic column, which takes `extras` beyond its level. */
  private readonly rowQuotas: number[];
  private readonly basis: number[];
  private extras: number[] = [];
  private inverse: Float64Array;
  private costOfLevels: number;

  private constructor(
    private readonly columns: Columns,
    private supply: Supply,
    from?: Relaxation,
  ) {
    const { length } = columns.quotasOf;
    this.prices = from?.prices.slice() ?? new Float64Array(length);
    this.levels = from?.levels.slice() ?? new Int32Array(length);
    this.least = from?.least.slice() ?? new Int32Array(length);
    this.most = from?.most.slice() ?? new Int32Array(length);
    this.room = from?.room.slice() ?? new Int32Array(columns.program.quotas);
    this.rowQuotas = from?.rowQuotas.slice() ?? [];
    this.basis = from?.basis.slice() ?? [];
    this.inverse = from?.inverse.slice() ?? new Float64Array(0);
    this.costOfLevels = from?.costOfLevels ?? 0;
  }

  static of(program: Program, supply: Supply): Relaxation {
    const relaxation = new Relaxation(new Columns(program), supply);
    relaxation.most.set(supply.sizes);
    relaxation.room.fill(program.maxShared)[0] = program.count;
    relaxation.addRow(0);
    return relaxation;
  }

  /** About how many numbers it holds. */
  get size(): number {
    return this.inverse.length + 3 * this.prices.length;
  }

  copy(): Relaxation {
    this.columns.program.spend(this.size);
    return new Relaxation(this.columns, this.supply, this);
  }

  /** Takes only `least` to `most` points of a kind from now on. Returns false if that leaves no amount. */
  restrict(kind: number, least: number, most: number): boolean {
    least = this.least[kind] = Math.max(least, this.least[kind]);
    most = this.most[kind] = Math.min(most, this.most[kind]);
    if (least > most) return false;
    while (this.levels[kind] < least) this.move(kind, 1);
    while (this.levels[kind] > most) this.move(kind, -1);
    return true;
  }

  /** Goes on with a part of its supply. Returns false if that has too few points of some kind. */
  narrow(supply: Supply): boolean {
    const { levels, prices } = this;
    const { starts, sizes, costs } = supply;
    this.columns.program.spend(8 * sizes.length);
    for (let kind = 0; kind < sizes.length; kind++) if (!this.restrict(kind, 0, sizes[kind])) return false;
    this.supply = supply;
    let cost = 0;
    for (let kind = 0; kind < sizes.length; kind++) {
      while (levels[kind] > this.least[kind] && costs[starts[kind] + levels[kind] - 1] > prices[kind])
        this.move(kind, -1);
      for (let taken = 0; taken < levels[kind]; taken++) cost += costs[starts[kind] + taken];
    }
    this.costOfLevels = cost;
    return true;
  }

  /** Raises `objective` to the least cost, or stops once it is at `budget`. It becomes ∞ if there is no solution. */
  solve(budget: number): void {
    for (;;) {
      const row = this.worstRow();
      if (this.objective >= budget) return;
      if (row >= 0) {
        if (this.pivot(row)) continue;
        this.objective = Infinity;
        return;
      }
      const quota = this.worstQuota();
      if (quota === 0) return;
      this.addRow(quota);
    }
  }

  /** How much the solution takes of each kind. */
  amounts(): number[] {
    const amounts: number[] = [];
    for (let kind = 0; kind < this.columns.kinds; kind++) amounts.push(this.levels[kind]);
    this.basis.forEach((column, row) => {
      const extra = this.extras[row];
      const isWhole = Math.abs(extra - Math.round(extra)) <= TOLERANCE;
      if (column < amounts.length) amounts[column] += isWhole ? Math.round(extra) : extra;
    });
    return amounts;
  }

  /** A solution that takes a point costing more than this is dearer than the objective by at least the difference. */
  dearest(): number {
    let dearest = 0;
    for (let kind = 0; kind < this.columns.kinds; kind++) dearest = Math.max(dearest, this.prices[kind]);
    return dearest;
  }

  /** Rules out the amounts that cost `gap` or more above the solution even at its prices. */
  tighten(gap: number): void {
    const { levels, least, most, prices } = this;
    for (let kind = 0; kind < this.columns.kinds; kind++) {
      let high = levels[kind];
      for (let loss = 0; high < most[kind] && (loss += this.cost(kind, high) - prices[kind]) < gap;) high++;
      let low = levels[kind];
      for (let loss = 0; low > least[kind] && (loss += prices[kind] - this.cost(kind, low - 1)) < gap;) low--;
      most[kind] = high;
      least[kind] = low;
    }
  }

  /** The cost of the point that takes a column from `level` to the next. */
  private cost(column: number, level: number): number {
    const { starts, costs } = this.supply;
    return column < starts.length ? costs[starts[column] + level] : 0;
  }

  private move(column: number, step: number): void {
    const { columns, levels, room } = this;
    this.costOfLevels += step * this.cost(column, step > 0 ? levels[column] : levels[column] - 1);
    levels[column] += step;
    const taken = step * columns.weight(column);
    for (const quota of columns.quotasOf[column]) room[quota] -= taken;
  }

  /** Works out `extras` and `objective`. Returns the row whose extra is farthest out of its range, or −1. */
  private worstRow(): number {
    const { basis, inverse, levels, prices } = this;
    const { byRow } = this.columns;
    const rows = basis.length;
    for (let row = 0; row < rows; row++) byRow[row] = this.room[this.rowQuotas[row]];
    let objective = this.costOfLevels;
    let worst = -1;
    let steepest = 0;
    for (let row = 0; row < rows; row++) {
      let extra = 0;
      let norm = 0;
      for (let other = 0, at = row * rows; other < rows; other++, at++) {
        extra += inverse[at] * byRow[other];
        norm += inverse[at] * inverse[at];
      }
      const column = basis[row];
      this.extras[row] = extra;
      objective += prices[column] * extra;
      // Only a point that costs exactly its price may be taken in part.
      const isMarginal = levels[column] < this.most[column] && this.cost(column, levels[column]) === prices[column];
      const error = Math.max(-extra, extra - (isMarginal ? 1 : 0));
      if (error <= TOLERANCE) continue;
      const steepness = (error * error) / norm;
      if (steepness > steepest) {
        steepest = steepness;
        worst = row;
      }
    }
    this.objective = objective;
    return worst;
  }

  /** Of the quotas that have no row, the one that the solution breaks most, or 0. */
  private worstQuota(): number {
    const { byQuota: left, quotasOf, kinds } = this.columns;
    left.set(this.room);
    this.basis.forEach((column, row) => {
      if (column < kinds) for (const quota of quotasOf[column]) left[quota] -= this.extras[row];
    });
    for (const quota of this.rowQuotas) left[quota] = -TOLERANCE;
    let worst = 0;
    for (let quota = 1; quota < left.length; quota++) if (left[quota] < left[worst]) worst = quota;
    return worst;
  }

  /** Gives a quota a row, with its slack as the basic column. That leaves the prices as they are. */
  private addRow(quota: number): void {
    const { columns, basis, inverse } = this;
    const slack = columns.kinds + quota;
    const weight = columns.weight(slack);
    const rows = basis.length;
    const grown = new Float64Array((rows + 1) ** 2);
    const last = rows * (rows + 1);
    columns.program.spend(2 * grown.length);
    basis.forEach((column, row) => {
      const share = columns.quotasOf[column].includes(quota) ? 1 / weight : 0;
      for (let other = 0; other < rows; other++) {
        grown[row * (rows + 1) + other] = inverse[row * rows + other];
        grown[last + other] -= share * inverse[row * rows + other];
      }
    });
    grown[last + rows] = 1 / weight;
    this.inverse = grown;
    this.most[slack] = quota === 0 ? 0 : 1;
    basis.push(slack);
    this.rowQuotas.push(quota);
  }

  /** Moves prices and levels until the row's extra is used up. Returns false if no levels can use it up. */
  private pivot(row: number): boolean {
    const { columns, prices } = this;
    const { moving, rates, ratios } = columns;
    const length = this.findMoving(row);
    for (let left = Math.abs(this.extras[row]); ;) {
      let first = 0;
      for (let i = 1; i < length; i++) if (ratios[i] < ratios[first]) first = i;
      columns.program.spend(length);
      if (length === 0 || ratios[first] === Infinity) return false;
      const column = moving[first];
      const rate = rates[first];
      left -= Math.abs(rate);
      if (left > TOLERANCE || rate < 0) this.move(column, Math.sign(rate));
      if (left > TOLERANCE) {
        ratios[first] = this.ratio(column, rate);
        continue;
      }
      const step = Math.max(ratios[first], 0);
      for (let i = 0; i < length; i++) prices[moving[i]] += step * rates[i];
      prices[column] = this.cost(column, this.levels[column]);
      if (column !== this.basis[row]) this.enter(column, row);
      return true;
    }
  }

  /** Lists the columns whose price moves with that of a row's basic column, and returns how many. */
  private findMoving(row: number): number {
    const { columns, least, most, rowQuotas } = this;
    const { byQuota, quotasOf, moving, rates, ratios } = columns;
    const rows = rowQuotas.length;
    const sign = Math.sign(this.extras[row]);
    byQuota.fill(0);
    for (let other = 0; other < rows; other++) byQuota[rowQuotas[other]] = sign * this.inverse[row * rows + other];
    let length = 0;
    let steps = 2 * rows * rows + quotasOf.length;
    for (let column = 0; column < quotasOf.length; column++) {
      if (least[column] === most[column]) continue;
      const quotas = quotasOf[column];
      let rate = 0;
      for (let i = 0; i < quotas.length; i++) rate += byQuota[quotas[i]];
      steps += quotas.length;
      rate *= columns.weight(column);
      if (Math.abs(rate) < LEAST_PIVOT) continue;
      moving[length] = column;
      rates[length] = rate;
      ratios[length++] = this.ratio(column, rate);
    }
    columns.program.spend(steps);
    return length;
  }

  /** The step at which a price that moves at `rate` meets the cost of another point, or ∞. */
  private ratio(column: number, rate: number): number {
    const level = rate > 0 ? this.levels[column] : this.levels[column] - 1;
    if (level < this.least[column] || level >= this.most[column]) return Infinity;
    const gap = (this.cost(column, level) - this.prices[column]) * Math.sign(rate);
    // Steps of 0 are ranked by chance, large pivots mostly first. In a fixed order they can go round in a circle.
    return gap > ROUNDING * Math.abs(this.objective) ? gap / Math.abs(rate) : -Math.abs(rate) * this.columns.random();
  }

  /** Makes a column the basic one of a row, by Gauss-Jordan elimination. */
  private enter(column: number, row: number): void {
    const { columns, inverse, rowQuotas } = this;
    const { byQuota, byRow } = columns;
    const rows = rowQuotas.length;
    byQuota.fill(0);
    for (const quota of columns.quotasOf[column]) byQuota[quota] = columns.weight(column);
    byRow.fill(0);
    for (let other = 0; other < rows; other++) {
      const weight = byQuota[rowQuotas[other]];
      if (weight !== 0) for (let each = 0; each < rows; each++) byRow[each] += weight * inverse[each * rows + other];
    }
    const own = row * rows;
    for (let other = 0; other < rows; other++) inverse[own + other] /= byRow[row];
    for (let each = 0; each < rows; each++) {
      const factor = byRow[each];
      if (each === row || Math.abs(factor) < 1e-14) continue;
      for (let other = 0, at = each * rows; other < rows; other++) inverse[at + other] -= factor * inverse[own + other];
    }
    this.basis[row] = column;
  }
}
