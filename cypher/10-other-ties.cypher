// Ties that are not stored
// This recipe writes fairItemSide and fairCloseSide.
:param {label: 'Person', type: 'KNOWS', colour: 'gender', item: 'Club', membership: 'MEMBER_OF'};

// People who meet through clubs. A club gets no side, and adds to the cut once for each side past the first on which it
// has members.
CALL fair.bisection($label, $membership, $colour, {via: $item, writeProperty: 'fairItemSide'})
YIELD summary, cut, warnings
RETURN cut, {summary: summary, warnings: warnings} AS answer;

// Ties from a query, as [node, node, weight]. Two friends weigh 1, and 1 more for each friend in common, whether their
// friendship is stored once or both ways. fair.decomposition checks the names, and lists the nodes.
CALL fair.decomposition($label, $type, 0) YIELD nodes
UNWIND nodes AS a
MATCH (a)-[r]-(b) WHERE elementId(a) < elementId(b) AND ($type = '*' OR type(r) IN [] + $type)
WITH collect(DISTINCT [a, b]) AS pairs, collect(DISTINCT type(r)) AS types
WITH COLLECT {
  UNWIND pairs AS pair WITH pair[0] AS a, pair[1] AS b, types
  RETURN [a, b, 1 + COUNT { MATCH (a)-[:$any(types)]-(c)-[:$any(types)]-(b) WHERE NOT c IN [a, b] RETURN DISTINCT c }]
} AS ties
CALL fair.bisection($label, ties, $colour, {writeProperty: 'fairCloseSide'})
YIELD summary, cut, warnings
RETURN cut, {summary: summary, warnings: warnings} AS answer;
