// Job 3: training sets
// The colour is what you want to predict. Nodes with the same unit share a set; put null if you have no such property.
// This recipe writes fairSet, fairLargest, fairRole and fairFold.
:param {
  label: 'Person', type: 'KNOWS', colour: 'language', unit: 'household',
  shares: [80, 10, 10], folds: 5, keys: {epsilon: 0.03, minPerGroup: 1}
};

// For the least leak: sets with as few relationships between them as possible. Each has its share of every language.
// The second call checks that the nodes have the unit, and removes the roles and folds of earlier sets.
WITH $keys AS config
CALL fair.partition($label, $type, $colour, ['train', 'validation', 'test'], config {.*,
  shares: $shares, togetherProperty: $unit, writeProperty: 'fairSet'
}) YIELD summary, warnings
CALL () { CALL fair.explain($label, [], $unit, 'fairSet') YIELD node REMOVE node.fairRole, node.fairFold }
RETURN {summary: summary, warnings: warnings} AS answer;

// For sets that are alike instead, first mark the largest component. With 0 as its last argument,
// fair.decomposition gives a row for each component.
CALL fair.decomposition($label, $type, 0) YIELD nodes
WITH nodes ORDER BY size(nodes) DESC
WITH collect(nodes) AS components
UNWIND range(0, size(components) - 1) AS rank
UNWIND components[rank] AS node
SET node.fairLargest = (rank = 0);

// Then give each set its share of that component, and of the relationships.
WITH $keys AS config
CALL fair.partition($label, $type, coalesce($colour, []) + ['fairLargest'], ['train', 'validation', 'test'], config {.*,
  shares: $shares, togetherProperty: $unit, balanceDegree: 0.05, writeProperty: 'fairSet'
}) YIELD summary, warnings
CALL () { CALL fair.explain($label, [], $unit, 'fairSet') YIELD node REMOVE node.fairRole, node.fairFold }
RETURN {summary: summary, warnings: warnings} AS answer;

// The leak: how much of each held-out set has a neighbour in training.
CALL fair.explain($label, $type, null, 'fairSet') YIELD side, ties
WHERE side <> 'train'
RETURN side AS heldOut, count(*) AS nodes, round(100 * avg(toInteger(ties.train IS NOT NULL)), 1) AS percentLeaking
ORDER BY heldOut;

// End the leak: training nodes next to a held-out set get the role of a buffer.
CALL fair.explain($label, $type, null, 'fairSet') YIELD node, side, ties
WITH node, CASE WHEN side = 'train' AND coalesce(ties.validation, ties.test) IS NOT NULL THEN 'buffer' ELSE side END AS role
SET node.fairRole = role, node.fairFold = CASE WHEN role = 'train' THEN node.fairFold END
RETURN role, count(*) AS nodes
ORDER BY role;

// Draw the roles.
CALL fair.draw($label, $type, 'fairRole');

// For cross-validation, divide the training set into folds. The other sets stay as they are.
CALL fair.explain($label, [], null, 'fairSet') YIELD node, side
WHERE coalesce(node.fairRole, side) = 'train'
WITH collect(node) AS train, $keys AS config
CALL fair.partition(train, $type, $colour, $folds, config {.*,
  seedProperty: null, maxMoves: null, togetherProperty: $unit, writeProperty: 'fairFold', overwrite: true
}) YIELD summary, warnings
RETURN {summary: summary, warnings: warnings} AS answer;
