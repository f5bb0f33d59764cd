// Judge a split
// What each constraint costs: the cut with none, with each alone, and with all. A small difference can be chance.
UNWIND [
  {name: 'sizes only'},
  {name: 'country', colour: 'country'},
  {name: 'mean age', config: {balanceMeans: 'age'}},
  {name: 'all', colour: 'country', config: {balanceMeans: 'age'}}
] AS trial
CALL fair.partition.stats('Person', 'KNOWS', trial.colour, 2, coalesce(trial.config, {})) YIELD status, cut, warnings
RETURN trial.name AS asked, status, cut, warnings;

// Make a split to compare with: shuffle the stored sides within each group. That is just as fair, but cuts far more.
WITH 'Person' AS label, 'gender' AS colour, 'fairSide' AS side
MATCH (p:$(label)) WHERE p[side] IS NOT NULL
WITH p[colour] AS group, collect(p) AS members, collect(p[side]) AS sides
WITH members, COLLECT { UNWIND sides AS s RETURN s ORDER BY rand() } AS shuffled
UNWIND range(0, size(members) - 1) AS i
WITH members[i] AS p, shuffled[i] AS drawn
SET p.randomSide = drawn;

// Audit stored splits, whatever tool made them. Each group has its count on each side, and violations has what is unfair.
UNWIND ['fairSide', 'randomSide'] AS split
CALL fair.audit('Person', 'KNOWS', 'gender', split) YIELD fair, cut, sideSizes, groups, violations, warnings
RETURN split, fair, cut, sideSizes, [g IN groups | g {.value, .counts, .min, .max}] AS groups, violations, warnings;
