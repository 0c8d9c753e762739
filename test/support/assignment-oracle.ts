// Two judges of an assignment, both over the whole table of distances. They share no code with the library.
//
// A problem is { facilities, capacities, clients, distance, maxDistance }, with positions and capacities in lists.

/**
 * The most clients that can be served, and their least total distance, by successive shortest paths with Bellman-Ford.
 * Each path serves one client more at the least cost, so the last one ends at the optimum.
 */
export function solveByPaths({ facilities, capacities, clients, distance, maxDistance = Infinity }) {
  const table = clients.map((client) =>
    facilities
      .map((facility) => distance(client, facility))
      .map((length) => (length <= maxDistance ? length : Infinity)),
  );
  // Whole numbers add up exactly. Rounded sums would make cycles of near ties that seem to gain for ever.
  const unit = 2 ** -44 * Math.max(0, ...table.flat().filter(Number.isFinite)) || 1;
  const wholes = table.map((row) => row.map((length) => Math.round(length / unit)));
  const chosen = clients.map(() => -1);
  const loads = facilities.map(() => 0);
  for (;;) {
    // The cheapest way to bring one more client to each facility, and who arrives there.
    const costs = facilities.map(() => Infinity);
    const arrivals = facilities.map(() => -1);
    for (let hasImproved = true; hasImproved;) {
      hasImproved = false;
      wholes.forEach((row, client) => {
        const from = chosen[client];
        const start = from < 0 ? 0 : costs[from] - row[from];
        row.forEach((length, to) => {
          if (to === from || !(start + length < costs[to])) return;
          [costs[to], arrivals[to], hasImproved] = [start + length, client, true];
        });
      });
    }
    const open = facilities.map((_, i) => i).filter((i) => loads[i] < capacities[i] && costs[i] < Infinity);
    if (open.length === 0) break;
    let facility = open.reduce((best, i) => (costs[i] < costs[best] ? i : best));
    loads[facility]++;
    while (facility >= 0) {
      const client = arrivals[facility];
      [chosen[client], facility] = [facility, chosen[client]];
    }
  }
  return {
    unassigned: chosen.filter((facility) => facility < 0).length,
    distance: chosen.reduce((sum, facility, client) => (facility < 0 ? sum : sum + table[client][facility]), 0),
  };
}

/** `moves[from][to]` is the least that it costs to move one client. The last row and column stand for being left out. */
function cheapestMoves({ facilities, clients, distance, maxDistance = Infinity }, chosen) {
  const out = facilities.length;
  const moves = Array.from({ length: out + 1 }, () => new Float64Array(out + 1).fill(Infinity));
  clients.forEach((client, i) => {
    const row = moves[chosen[i] < 0 ? out : chosen[i]];
    const paid = chosen[i] < 0 ? 0 : distance(client, facilities[chosen[i]]);
    row[out] = Math.min(row[out], -paid);
    for (let to = 0; to < out; to++) {
      const length = distance(client, facilities[to]);
      if (length <= maxDistance) row[to] = Math.min(row[to], length - paid);
    }
  });
  return moves;
}

/** Whether some cycle gains more than `slack` for each of its arcs, by Bellman-Ford from every node at once. */
function hasNegativeCycle(costs, slack) {
  const least = new Float64Array(costs.length);
  for (let pass = 0; pass <= costs.length; pass++) {
    let hasImproved = false;
    costs.forEach((row, from) => {
      for (let to = 0; to < row.length; to++) {
        if (least[from] + row[to] + slack >= least[to]) continue;
        least[to] = least[from] + row[to] + slack;
        hasImproved = true;
      }
    });
    if (!hasImproved) return false;
  }
  return true;
}

/**
 * What is wrong with an assignment, or `undefined` if it is optimal: feasible, with no chain of moves that serves one
 * more client, and no cycle of moves that gains more than `slack` a move. `chosen` has each client's place in
 * `facilities`, or −1.
 */
export function findFlaw(problem, chosen, slack) {
  const { facilities, capacities, clients, distance, maxDistance = Infinity } = problem;
  const loads = facilities.map(() => 0);
  for (const [client, facility] of chosen.entries()) {
    if (facility < 0) continue;
    if (++loads[facility] > capacities[facility]) return 'a facility is over its capacity';
    if (distance(clients[client], facilities[facility]) > maxDistance + slack) return 'a client is too far';
  }

  const moves = cheapestMoves(problem, chosen);
  const hasRoom = (facility) => loads[facility] < capacities[facility];
  const reached = new Set([facilities.length]);
  for (const from of reached) moves[from].forEach((cost, to) => cost < Infinity && reached.add(to));
  if ([...reached].some(hasRoom)) return 'one more client can be served';

  // One more node closes a chain that ends at an empty seat into a cycle.
  const costs = moves.map((row, from) => Float64Array.of(...row, hasRoom(from) ? 0 : Infinity));
  costs.push(Float64Array.of(...facilities.map(() => 0), Infinity, Infinity));
  return hasNegativeCycle(costs, slack) ? 'the total distance can be shortened' : undefined;
}
