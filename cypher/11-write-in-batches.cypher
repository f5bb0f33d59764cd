// Write a very large result in batches
// For more nodes than one transaction can hold. Each batch commits by itself, so after a failure, run the statement again.
// This recipe writes fairBatchSide.
:param {label: 'Person', type: 'KNOWS', colour: 'gender'};

// In plain Cypher. In Neo4j Browser, put :auto before the statement.
CALL fair.bisection.stream($label, $type, $colour) YIELD node, side
CALL (node, side) {
  SET node.fairBatchSide = side
} IN TRANSACTIONS OF 10000 ROWS
RETURN side, count(*) AS people
ORDER BY side;

// Or the same with APOC, if you have it. It goes on after a batch fails, so the last two lines turn that into an error.
CALL apoc.periodic.iterate(
  'CALL fair.bisection.stream($label, $type, $colour) YIELD node, side RETURN node, side',
  'SET node.fairBatchSide = side',
  {batchSize: 10000, params: {label: $label, type: $type, colour: $colour}}
) YIELD total, failedBatches, errorMessages
CALL apoc.util.validate(failedBatches > 0, 'Some batches failed: %s', [errorMessages])
RETURN total AS people;

// After either way, check that everyone has a side and that the split is fair.
CALL fair.audit($label, $type, $colour, 'fairBatchSide') YIELD summary, warnings
RETURN {summary: summary, warnings: warnings} AS answer;
