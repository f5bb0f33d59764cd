// Job 3: training sets
// Mark the largest component, so that the islands outside it can be shared out. At k = 0 the bags are the components.
CALL fair.decomposition('Person', 'KNOWS', 0) YIELD nodes
WITH nodes ORDER BY size(nodes) DESC
WITH collect(nodes) AS components
UNWIND range(0, size(components) - 1) AS rank
UNWIND components[rank] AS p
SET p.inGiant = (rank = 0);

// Sets of 80, 10 and 10 percent. Each has its share of every language, even the rarest, and of the relationships.
// A household stays whole.
CALL fair.partition('Person', 'KNOWS', ['language', 'inGiant'], ['train', 'validation', 'test'], {
  shares: [80, 10, 10], epsilon: 0.03, minPerGroup: 1, balanceDegree: 0.05,
  togetherProperty: 'household', writeProperty: 'dataset'
}) YIELD summary, warnings
RETURN {summary: summary, warnings: warnings} AS answer;

// How much of each other set has a neighbour in the training set.
WITH 'Person' AS label, 'KNOWS' AS type
MATCH (p:$(label)) WHERE p.dataset <> 'train'
WITH p.dataset AS dataset, EXISTS { (p)-[r]-(:$(label) {dataset: 'train'}) WHERE type(r) = type } AS touches
RETURN dataset, count(*) AS nodes, round(100 * avg(toInteger(touches))) AS percentTouching
ORDER BY dataset;

// Nodes that came after the split form the set 'new'. Training nodes next to another set become a buffer.
WITH 'Person' AS label, 'KNOWS' AS type
MATCH (p:$(label))
SET p.role = CASE WHEN p.dataset = 'train' AND EXISTS {
  (p)-[r]-(q:$(label)) WHERE type(r) = type AND coalesce(q.dataset, 'new') <> 'train'
} THEN 'buffer' ELSE coalesce(p.dataset, 'new') END
RETURN p.role AS role, count(*) AS nodes
ORDER BY role;

// Draw the roles.
CALL fair.draw('Person', 'KNOWS', 'role');
