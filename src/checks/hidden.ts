/**
 * Gives `owner` private state that survives a Proxy, such as Vue puts around its state. A `#field` cannot be read
 * through a Proxy, and a plain field would be wrapped in one of its own. A function is neither.
 */
export function hide<State>(owner: object, key: symbol, state: State): void {
  Object.defineProperty(owner, key, { value: () => state, configurable: true });
}
