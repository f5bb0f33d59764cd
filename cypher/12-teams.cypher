// Even teams, and rounds
// To even out the whole range of a number, make groups of it: here the quartiles of age, as band 0 to 3.
WITH 'Person' AS label, 'age' AS number
MATCH (p:$(label)) WHERE p[number] IS NOT NULL
WITH number, collect(p) AS people,
     [percentileDisc(p[number], 0.25), percentileDisc(p[number], 0.5), percentileDisc(p[number], 0.75)] AS bounds
FOREACH (p IN people | SET p.band = size([bound IN bounds WHERE p[number] > bound]));

// Eight teams that are even in gender and band, and as even as possible in mean age. It tries ever wider tolerances, in
// standard deviations, and writes the teams of the first one that is met.
UNWIND [0.003, 0.01, 0.03, 0.1, 0.3, 3] AS tolerance
CALL fair.partition.stats('Person', 'KNOWS', ['gender', 'band'], 8, {balanceMeans: {`age`: tolerance}, effort: 'fast'})
YIELD cut, configuration WHERE cut IS NOT NULL
WITH tolerance, configuration ORDER BY tolerance LIMIT 1
CALL fair.partition('Person', 'KNOWS', ['gender', 'band'], 8, configuration {.*, writeProperty: 'team'})
YIELD balances, warnings
RETURN tolerance, balances[0].values AS means, warnings;

// Three rounds at 40 tables, written to round1, round2 and round3. The earlier rounds are the colours of the next, so
// the people of each table are spread over different tables. Friends sit together where that allows.
UNWIND range(1, 3) AS round
CALL fair.partition('Person', 'KNOWS', [earlier IN range(1, round - 1) | 'round' + earlier], 40, {
  widen: true, effort: 'fast', writeProperty: 'round' + round
}) YIELD status, warnings
RETURN round, status, warnings;

// Count the pairs of people by how often they meet.
WITH 'Person' AS label
UNWIND range(1, 3) AS round
MATCH (p:$(label)) WHERE p['round' + round] IS NOT NULL
WITH round, p['round' + round] AS table, collect(elementId(p)) AS seated
UNWIND seated AS a
UNWIND [other IN seated WHERE a < other] AS b
WITH a, b, count(*) AS meetings
RETURN meetings, count(*) AS pairs
ORDER BY meetings;
