// Draw a summary of groups and sides
// One node for each side and each group, joined by the group's count on that side. It suits a graph of any size.
// Needs APOC.
CALL fair.audit('Person', 'KNOWS', 'gender', 'fairSide') YIELD sides, sideSizes, groups
WITH groups,
     [s IN range(0, size(sides) - 1) | apoc.create.vNode(['Side' + s], {name: sideSizes[s] + ' nodes'})] AS sides
UNWIND groups AS g
WITH sides, g, apoc.create.vNode(['Group'], {name: coalesce(g.value, 'missing'), size: g.size}) AS group
UNWIND range(0, size(sides) - 1) AS s
RETURN group, apoc.create.vRelationship(group, toString(g.counts[s]), {}, sides[s]) AS count, sides[s] AS side;
