// Compare with a random fair split
// Shuffles each group and deals its people out in turn. That is just as fair, but it cuts half of all relationships.
WITH 'Person' AS label, 'gender' AS colour
MATCH (p:$(label))
WITH p ORDER BY p[colour], rand()
WITH collect(p) AS dealt
UNWIND range(0, size(dealt) - 1) AS turn
WITH dealt[turn] AS p, turn
SET p.randomSide = turn % 2;

UNWIND ['fairSide', 'randomSide'] AS split
CALL fair.audit('Person', 'KNOWS', 'gender', split) YIELD fair, cut, relationshipCount, sideSizes, groups
RETURN split, fair, cut, relationshipCount, sideSizes, [g IN groups | g {.value, .counts}] AS groups;
