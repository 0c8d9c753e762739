import { HereaboutsError, type Position } from 'hereabouts';
import { byId, element } from './dom.js';
import { MapView } from './map/map-view.js';
import { listAnswer } from './panel/answer.js';
import { segments } from './panel/controls.js';
import { clearCost, showCost } from './panel/cost.js';
import type { Places } from './places.js';
import { notice, TIME_LIMIT, type Answer, type Query } from './queries/query.js';

/** Joins the panel to the map: any change to the pins or the options asks the chosen query again. */
export class Playground {
  private readonly map: MapView;
  private places!: Places;
  private query!: Query;
  private answer = notice('');
  private tab = 0;

  constructor(places: Places, queries: Query[]) {
    this.map = new MapView({
      place: (position) => this.placePin(position),
      move: (pin, position) => this.setPin(pin, position),
      remove: (pin) => this.removePin(pin),
    });
    byId('controls').oninput = ({ target }) => {
      this.ask();
      // Another kind of place may lie anywhere.
      if (target instanceof HTMLSelectElement) this.frameAnswer();
    };
    byId('zoom-in').onclick = () => this.map.zoom(2.5);
    byId('zoom-out').onclick = () => this.map.zoom(1 / 2.5);
    byId('frame').onclick = () => this.frameAnswer();
    this.open(places, queries);
  }

  open(places: Places, queries: Query[]): void {
    this.places = places;
    this.map.setPlaces(places);
    const choose = (tab: number): void => {
      this.tab = tab;
      this.select(queries[tab]);
    };
    byId('tabs').replaceChildren(
      segments(
        queries.map((query) => query.tab),
        this.tab,
        choose,
      ),
    );
    choose(this.tab);
  }

  private select(query: Query): void {
    this.query = query;
    byId('question').replaceChildren(element('h2', {}, query.question), element('p', {}, query.hint));
    byId('controls').replaceChildren(...query.controls);
    clearCost();
    this.ask();
    this.frameAnswer();
  }

  private placePin(position: Position): void {
    const { pins, takesManyPins } = this.query;
    if (pins.length > 0) this.setPin(takesManyPins ? pins.length : 0, position);
  }

  private setPin(pin: number, position: Position): void {
    this.query.pins[pin] = position;
    this.ask();
  }

  private removePin(pin: number): void {
    if (this.query.pins.length === 1) return;
    this.query.pins.splice(pin, 1);
    this.ask();
  }

  private ask(): void {
    this.answer = this.run();
    this.map.show(this.answer, this.query.pins);
    listAnswer(this.answer, (positions) => this.map.frame(positions));
  }

  private run(): Answer {
    const stats = { nodes: 0, points: 0 };
    try {
      const result = this.query.prepare(this.places.index.backend)(stats);
      showCost(this.query, stats.nodes);
      return this.query.describe(result);
    } catch (error) {
      clearCost();
      const isLate = error instanceof HereaboutsError && error.code === 'TIMEOUT';
      return notice(
        isLate
          ? `No answer within ${this.query.timeLimit ?? TIME_LIMIT} ms. Try fewer places.`
          : (error as Error).message,
      );
    }
  }

  private frameAnswer(): void {
    const { paths, framed = [...this.query.pins, ...paths.flatMap((path) => path.positions)] } = this.answer;
    if (framed.length > 0) this.map.frame(framed);
  }
}
