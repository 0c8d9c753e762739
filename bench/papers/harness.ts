// Repeats a paper's experiments. A paper is one file that exports a `Paper`, and one line in papers.ts. It imports the
// library as 'hereabouts' and 'hereabouts/papers', which is the built bundle.
//
// A sweep prints its table, and fails if two methods disagree. `--write` draws docs/images/NAME.svg from the sweeps, and
// puts that chart, the claims and the predictions into the marked region of the paper's page.
import { checkAgreement } from '../support/agree.js';
import { realSet, type DataSet, type RealSetName } from '../support/data.js';
import { duration, figure, table } from '../support/report.js';
import { runTrial, type Measurement, type Method } from './trial.js';

export interface Paper {
  /** Names the chart and the page's region, and is what the filter matches. */
  name: string;
  title: string;
  page: string;
  run(lab: Lab): Promise<void>;
}

export type Measure = 'nodes' | 'points' | 'time';
type Setting = number | string;

interface Contest<Query, Result> {
  queries: Query[];
  methods: Record<string, Method<Query, Result>>;
}

/** Pairs queries with the methods that answer them, so that the methods need no type annotations. */
export function contest<Query, Result>(
  queries: Query[],
  methods: Record<string, Method<Query, Result>>,
): Contest<Query, Result> {
  return { queries, methods };
}

export interface Sweep<Value extends Setting, Query, Result> {
  title: string;
  /** The name of what varies. */
  parameter: string;
  values: readonly Value[];
  /** The queries and methods for one value; not timed. A method may be left out at some values. */
  setup(value: Value): Contest<Query, Result>;
  /** The part of a result on which methods must agree, up to rounding. By default all of it. */
  answer?(result: Result): unknown;
  /** Milliseconds for one method at one value, after which it is cut short. By default 2,000. */
  budget?: number;
  /** The sweep's panels in the chart, which has two in a row. By default nodes and time. */
  chart?: Measure[];
}

/** What a sweep measured. */
export class Findings<Value extends Setting = Setting> {
  /** For each method, its measurement at each value where it ran. */
  readonly byMethod = new Map<string, Map<Value, Measurement>>();

  constructor(readonly sweep: Pick<Sweep<Value, never, never>, 'title' | 'parameter' | 'values' | 'chart'>) {}

  at(method: string, value: Value): Measurement {
    const measurement = this.byMethod.get(method)?.get(value);
    if (!measurement) throw new Error(`${this.sweep.title}: ${method} did not run at ${value}.`);
    return measurement;
  }

  /** The mean of a measure over the sweep's values. */
  mean(method: string, measure: Measure): number {
    const { values } = this.sweep;
    return values.reduce((sum, value) => sum + this.at(method, value)[measure], 0) / values.length;
  }

  /** How many times as much `method` takes as `other`: the geometric mean over the sweep's values. */
  ratio(method: string, other: string, measure: Measure): number {
    const ratios = this.sweep.values.map((value) => this.at(method, value)[measure] / this.at(other, value)[measure]);
    return ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  }

  /** Whether the method was cut short at any value, which a claim about it should mention. */
  wasCutShort(method: string): boolean {
    return this.sweep.values.some((value) => this.at(method, value).cutShort);
  }

  toString(): string {
    const rows = this.sweep.values.flatMap((value) =>
      [...this.byMethod].flatMap(([method, byValue]) => {
        if (!byValue.has(value)) return [];
        const { nodes, points, time, cutShort = '' } = this.at(method, value);
        return [[String(value), method, figure(nodes), figure(points), duration(time), cutShort]];
      }),
    );
    return table([this.sweep.parameter, 'Method', 'Nodes', 'Points', 'Time', 'Cut short'], rows);
  }
}

/** A claim holds if all of its checks do, and partly if some do. */
export function verdict(checks: boolean[]): boolean | 'partly' {
  return checks.every(Boolean) || (checks.some(Boolean) && 'partly');
}

/** Runs one paper's experiments and collects what they show. */
export class Lab {
  readonly findings: Findings[] = [];
  private readonly claims: string[][] = [];
  private readonly predictions: string[][] = [];

  constructor(
    private readonly dataFolder: string | undefined,
    private readonly log: (line: string) => void,
  ) {}

  /** A real data set if `--data` was given, and else its stand-in. */
  realSet(name: RealSetName): DataSet {
    return realSet(name, this.dataFolder);
  }

  async sweep<Value extends Setting, Query, Result>(sweep: Sweep<Value, Query, Result>): Promise<Findings<Value>> {
    const { answer = (result: Result) => result, budget = 2000 } = sweep;
    const findings = new Findings(sweep);
    this.log(`\n${sweep.title}\n`);
    for (const value of sweep.values) {
      const { queries, methods } = sweep.setup(value);
      const answers = new Map<string, unknown[]>();
      for (const [name, method] of Object.entries(methods)) {
        const { measurement, results } = await runTrial(method, queries, budget);
        findings.byMethod.set(name, (findings.byMethod.get(name) ?? new Map()).set(value, measurement));
        answers.set(name, results.map(answer));
      }
      checkAgreement(`${sweep.title}, ${sweep.parameter} ${value}`, answers);
    }
    this.log(findings.toString());
    this.findings.push(findings);
    return findings;
  }

  /** Sets a claim of the paper beside what was measured. Work out `holds` from the findings. */
  claim(claim: string, measured: string, holds: boolean | 'partly'): void {
    this.claims.push([claim, measured, holds === 'partly' ? 'Partly' : holds ? 'Yes' : '**No**']);
  }

  /** Sets a cost model's prediction beside the measured count. */
  predict(quantity: string, setting: string, predicted: number, measured: number): void {
    this.predictions.push([quantity, setting, figure(predicted), figure(measured)]);
  }

  /** The claims and the predictions, as Markdown tables. */
  conclusions(): string {
    const tables = [table(['Claim', 'Measured', 'Holds'], this.claims)];
    if (this.predictions.length > 0)
      tables.push(table(['Cost model', 'Setting', 'Predicted', 'Measured'], this.predictions));
    return tables.join('\n\n');
  }
}
