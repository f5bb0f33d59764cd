// Ties that are not stored
// People who meet through clubs. A club gets no side, and adds to the cut once for each side past the first on which it
// has members.
CALL fair.bisection('Person', 'MEMBER_OF', 'gender', {via: 'Club', writeProperty: 'clubSide'})
YIELD summary, cut, warnings
RETURN cut, {summary: summary, warnings: warnings} AS answer;

// Ties from a query, as [node, node, weight]. Two friends weigh 1, and 1 more for each friend in common, whether their
// friendship is stored once or both ways.
WITH 'Person' AS label, 'KNOWS' AS type
MATCH (a:$(label))-[r]-(b:$(label)) WHERE type(r) = type AND elementId(a) < elementId(b)
WITH DISTINCT type, a, b
WITH a, b, COUNT {
  MATCH (a)-[one]-(c)-[other]-(b) WHERE type(one) = type AND type(other) = type AND NOT c IN [a, b] RETURN DISTINCT c
} AS common
WITH collect([a, b, 1 + common]) AS ties
CALL fair.bisection('Person', ties, 'gender', {writeProperty: 'closeSide'})
YIELD summary, cut, warnings
RETURN cut, {summary: summary, warnings: warnings} AS answer;
