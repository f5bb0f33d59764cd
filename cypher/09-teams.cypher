// Even teams, and rounds
// In means, name the number to even out; its tolerance of 0 asks for equal means. This recipe writes
// fairBand, fairTeam, and fairRound1 to fairRound3.
:param {label: 'Person', type: 'KNOWS', colour: 'gender', means: {age: 0}, teams: 8, tables: 40};

// To even out the whole range of a number, make groups of it: here its quartiles, as fairBand 0 to 3.
// Without relationships, fair.decomposition simply lists the nodes.
CALL fair.decomposition($label, [], 0) YIELD nodes
UNWIND nodes AS p
WITH p, keys($means)[0] AS number
WITH number, collect(p) AS people,
     [percentileDisc(p[number], 0.25), percentileDisc(p[number], 0.5), percentileDisc(p[number], 0.75)] AS bounds
FOREACH (p IN people |
  SET p.fairBand = CASE WHEN p[number] IS NOT NULL THEN size([bound IN bounds WHERE p[number] > bound]) END);

// Teams that are even in the colour and the band. With widen, their means are as near as the search can get them.
// A warning says by how much they still differ.
CALL fair.partition($label, $type, coalesce($colour, []) + ['fairBand'], $teams, {
  balanceMeans: $means, widen: true, writeProperty: 'fairTeam', overwrite: true
}) YIELD balances, warnings
RETURN balances[0].values AS means, warnings;

// The first round at the tables. Friends sit together where they can.
CALL fair.partition($label, $type, null, $tables, {writeProperty: 'fairRound1', overwrite: true})
YIELD status, warnings;

// The earlier rounds are the colours of the next, so the people of each table are spread over different tables.
CALL fair.partition($label, $type, 'fairRound1', $tables, {writeProperty: 'fairRound2', overwrite: true})
YIELD status, warnings;

// From the third round on, that may not work out. With widen, as few meet again as the search can manage.
CALL fair.partition($label, $type, ['fairRound1', 'fairRound2'], $tables, {
  widen: true, effort: 'fast', writeProperty: 'fairRound3', overwrite: true
}) YIELD status, warnings;

// Count the pairs of people by how often they meet.
UNWIND ['fairRound1', 'fairRound2', 'fairRound3'] AS round
CALL fair.explain($label, [], null, round) YIELD node, side
WITH round, side, collect(elementId(node)) AS seated
UNWIND seated AS a
UNWIND [other IN seated WHERE a < other] AS b
WITH a, b, count(*) AS meetings
RETURN meetings, count(*) AS pairs
ORDER BY meetings;
