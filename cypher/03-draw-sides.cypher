// Draw the sides
// Shows the stored split of up to 300 people, with a colour for each side and the cut relationships named CUT.
// Needs APOC. The picture is made of virtual nodes, so the store stays as it is.
WITH 'Person' AS label, 'KNOWS' AS type, 'gender' AS colour, 'fairSide' AS side
MATCH (p:$(label))
WHERE p[side] IS NOT NULL
WITH type, colour, side, p LIMIT 300
WITH type, side, collect(p) AS people,
     apoc.map.fromPairs(collect([elementId(p), apoc.create.vNode(['Side' + p[side]], {name: p[colour]})])) AS drawn
UNWIND people AS a
OPTIONAL MATCH (a)-[:$(type)]->(b)
WHERE b IN people
RETURN drawn[elementId(a)] AS person,
       collect(CASE WHEN b IS NOT NULL THEN apoc.create.vRelationship(
         drawn[elementId(a)], CASE WHEN a[side] = b[side] THEN 'KEPT' ELSE 'CUT' END, {}, drawn[elementId(b)])
       END) AS relationships;
