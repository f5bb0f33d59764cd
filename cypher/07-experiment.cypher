// Job 1: an experiment
// Make 20 clusters that keep friends together, and are alike in size, gender and number of friends.
CALL fair.partition('Person', 'KNOWS', 'gender', 20, {epsilon: 0.05, balanceDegree: true, writeProperty: 'cluster'})
YIELD summary, warnings
RETURN {summary: summary, warnings: warnings} AS answer;

// Pair the clusters by their mean of a known number, and draw lots within each pair. The same seed gives the same draw.
// Cypher cannot raise an error by itself, so date() fails on the sentence that names the fault.
WITH 'Person' AS label, 'age' AS known, 2718 AS seed
CALL (label, known) {
  MATCH (p:$(label)) WHERE p.cluster IS NOT NULL
  WITH p.cluster AS id, collect(p) AS members, round(avg(toFloat(p[known])), 9) AS mean ORDER BY mean, id
  RETURN collect(members) AS clusters, count(mean) AS means
}
WITH * WHERE date(CASE WHEN size(clusters) < 10 OR size(clusters) % 2 = 1 THEN 'Make an even number of clusters, at least 10.'
                       WHEN means < size(clusters) THEN 'A cluster has no number in ' + known + '.' END) IS NULL
UNWIND range(0, size(clusters) - 1) AS rank
WITH *, reduce(x = abs(seed) % 2147483647, i IN range(1, 12) | (x * x + 48271 * (rank / 2 + i)) % 2147483647) AS lot
UNWIND clusters[rank] AS p
SET p.pair = rank / 2, p.arm = ['control', 'treatment'][(rank + lot) % 2]
RETURN p.arm AS arm, count(DISTINCT p.cluster) AS clusters, count(*) AS people
ORDER BY arm;

// Compare the arms. Exposure is the share of a person's friends who are treated.
WITH 'Person' AS label, 'KNOWS' AS type, 'gender' AS colour, 'age' AS known
MATCH (p:$(label)) WHERE p.arm IS NOT NULL
CALL (p, type) {
  MATCH (p)-[r]-(q) WHERE type(r) = type AND q.arm IS NOT NULL AND q <> p
  WITH DISTINCT q RETURN count(q) AS friends, avg(toInteger(q.arm = 'treatment')) AS exposure
}
WITH p.arm AS arm, collect(p[colour]) AS colours, avg(toFloat(p[known])) AS known, avg(friends) AS friends,
     avg(exposure) AS exposure
RETURN arm, COLLECT { UNWIND colours AS c WITH c, count(*) AS n RETURN [c, n] ORDER BY c } AS groups,
       round(known, 3) AS known, round(friends, 2) AS friends, round(exposure, 2) AS exposure
ORDER BY arm;

// Place people who joined after the draw. Each takes the pair and the arm of a cluster, and no one else moves.
WITH 'Person' AS label
CALL fair.partition(label, 'KNOWS', 'gender', 20, {
  epsilon: 0.05, seedProperty: 'cluster', maxMoves: 0, widen: true, writeProperty: 'cluster'
}) YIELD nodePropertiesWritten AS placed, warnings
CALL (label) {
  MATCH (p:$(label))
  WITH p.cluster AS cluster, max(p.pair) AS pair, max(p.arm) AS arm, collect(p) AS members
  FOREACH (p IN [m IN members WHERE m.arm IS NULL] | SET p.pair = pair, p.arm = arm)
}
RETURN placed, warnings;

// Afterwards, compare the two clusters of each pair. Here load stands in for the outcome.
WITH 'Person' AS label, 'load' AS outcome
CALL (label, outcome) {
  MATCH (p:$(label)) WHERE p.arm IS NOT NULL
  WITH p.pair AS pair, p.arm AS arm, p[outcome] AS value, toFloatOrNull(p[outcome]) AS y
  WITH pair, avg(CASE arm WHEN 'treatment' THEN y END) - avg(CASE arm WHEN 'control' THEN y END) AS difference,
       count(value) AS values, count(CASE WHEN y - y = 0 THEN 1 END) AS numbers
  RETURN count(pair) AS pairs, count(difference) AS whole, sum(values) AS values, sum(numbers) AS numbers,
         avg(difference) AS effect, stDev(difference) / sqrt(count(pair)) AS standardError
}
WITH * WHERE date(CASE WHEN pairs < 5 THEN 'Draw lots first, among at least 5 pairs.'
                       WHEN values = 0 THEN 'No one in the experiment has ' + outcome + '.'
                       WHEN numbers < values THEN 'Some values of ' + outcome + ' are not numbers.'
                       WHEN whole < pairs THEN 'In some pair, one arm or both have no ' + outcome + '.'
                       WHEN standardError = 0 THEN 'The pairs do not vary, so there is no interval.' END) IS NULL
WITH *, (1.96 + 2.37 / (pairs - 1) + 3.55 / (pairs - 1) ^ 2) * standardError AS margin
RETURN effect, effect - margin AS low, effect + margin AS high, standardError, pairs,
       'The difference between the arms. With spillover, the whole effect is larger.' AS covers;

// Draw the arms.
CALL fair.draw('Person', 'KNOWS', 'arm');
