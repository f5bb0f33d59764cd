// Write a very large result in batches
// For more nodes than one transaction can hold. Each batch commits by itself, so a failure leaves a part of the split:
// write to a new property, and run it again if it fails. In Neo4j Browser, put :auto before the statement.
CALL fair.bisection.stream('Person', 'KNOWS', 'gender') YIELD node, side
CALL (node, side) {
  SET node.batchSide = side
} IN TRANSACTIONS OF 10000 ROWS
RETURN side, count(*) AS people
ORDER BY side;
