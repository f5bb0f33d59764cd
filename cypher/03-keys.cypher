// The keys
// Keys are the options of a call, and you can combine them. These calls end in .stats, so they write nothing.
:param {
  label: 'Person', type: 'KNOWS', colour: 'gender',
  weight: 'strength', number: 'age', unit: 'household', avoids: 'AVOIDS', minority: 'language'
};

// shares sets the sizes of the sides, and epsilon lets each count be a little off: 0.05 is 5%.
CALL fair.partition.stats($label, $type, $colour, ['large', 'small'], {shares: [80, 20], epsilon: 0.05})
YIELD sideSizes, cut, warnings;

// With relationshipWeightProperty, strong ties count for more. With effort, you choose how long to search.
CALL fair.bisection.stats($label, $type, $colour, {relationshipWeightProperty: $weight, effort: 'strong'})
YIELD cut, randomCut, warnings;

// balanceMeans evens out a number. balanceDegree gives the sides about as many relationships each.
CALL fair.bisection.stats($label, $type, $colour, {balanceMeans: $number, balanceDegree: true})
YIELD balances, warnings
UNWIND balances AS balance
RETURN balance.kind AS kind, balance.values AS bySide, warnings;

// Rules: each household stays together, people who avoid each other are parted, and everyone keeps a friend.
CALL fair.partition.stats($label, $type, $colour, 4, {togetherProperty: $unit, apart: $avoids, minNeighbours: 1})
YIELD summary, warnings
RETURN {summary: summary, warnings: warnings} AS answer;

// quotas bound a count on each side. Here a side has none of a language's speakers, or at least two.
CALL fair.partition.stats($label, $type, $colour, 4, {quotas: [{property: $minority, min: 2, orNone: true}]})
YIELD status, cut, warnings;

// If the demands cannot all hold, the call says why. These people cannot be both together and apart.
CALL fair.bisection.stats($label, $type, $colour, {together: $avoids, apart: $avoids})
YIELD status, warnings
RETURN {status: status, warnings: warnings} AS answer;

// method: 'exact' tries to prove that no fair split cuts less. It suits small graphs and small cuts.
CALL fair.bisection.stats($label, $type, $colour, {method: 'exact', timeLimitSeconds: 20})
YIELD status, cut, lowerBound, warnings;
