// Split again after growth
// Four newcomers join, each with one friend.
WITH 'Person' AS label, 'KNOWS' AS type, 'gender' AS colour
MATCH (friend:$(label))
WHERE friend.id IN [10, 20, 110, 120]
MERGE (newcomer:$(label) {id: 1000 + friend.id})
SET newcomer[colour] = friend[colour]
MERGE (newcomer)-[:$(type)]->(friend);

// Start from the stored split, so that few people change sides. Only the values that change are written.
CALL fair.bisection('Person', 'KNOWS', 'gender', {seedProperty: 'fairSide', method: 'multilevel'})
YIELD status, cut, sideSizes, nodePropertiesWritten;
