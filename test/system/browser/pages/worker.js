import { PointIndex } from 'hereabouts';
import { ask } from './questions.js';

self.onmessage = ({ data: handles }) => {
  const indexes = handles.map((handle) => PointIndex.attach(handle));
  self.postMessage({ backend: indexes[0].backend, answers: ask(indexes) });
};
