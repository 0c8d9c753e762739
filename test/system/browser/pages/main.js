// Runs the scenario that the URL's fragment names, and writes its outcome into the page. It runs as the page's own
// script, since code that a test injects is not bound by the page's content security policy.
import * as scenarios from './scenarios.js';

const [name, ...parameters] = JSON.parse(decodeURIComponent(location.hash.slice(1)));
const output = document.createElement('output');
try {
  output.value = JSON.stringify({ value: await scenarios[name](...parameters) });
} catch (error) {
  output.value = JSON.stringify({ error: { name: error.name, code: error.code, message: error.message } });
}
document.body.append(output);
