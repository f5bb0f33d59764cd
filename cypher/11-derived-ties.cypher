// Ties derived by a query
// Two people are tied by the number of clubs that they share. The ties go in as [node, node, weight], and are not stored.
WITH 'Person' AS label, 'MEMBER_OF' AS type
MATCH (a:$(label))-[:$(type)]->(club)<-[:$(type)]-(b:$(label))
WHERE elementId(a) < elementId(b)
WITH a, b, count(DISTINCT club) AS shared
WITH collect([a, b, shared]) AS ties
CALL fair.bisection('Person', ties, 'gender', {writeProperty: 'clubSide'})
YIELD status, cut, relationshipCount, sideSizes
RETURN status, cut, relationshipCount, sideSizes;
