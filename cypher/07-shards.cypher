// Job 5: shards
// List each shard with the regions that it may not hold: here no one from DE may be on d. To close or open a shard, change
// the list and run the steps again. maxMoves is the load that may leave shards that stay open. This recipe writes fairShard.
:param {
  label: 'Person', type: 'KNOWS', load: 'load', region: 'country',
  shards: {a: [], b: [], c: [], d: ['DE']},
  keys: {epsilon: 0.05, maxMoves: 0}
};

// Plan: each shard gets within 5% of an even share of the load. This writes nothing. Each barred region becomes a
// quota of 0 on its shard, and of 1e9, which is no limit, on the others.
WITH $keys AS config, COLLECT { UNWIND keys($shards) AS shard RETURN shard ORDER BY shard } AS shards
CALL fair.partition.stats($label, $type, null, shards, config {.*,
  nodeWeightProperty: $load, moveWeightProperty: $load, seedProperty: 'fairShard',
  quotas: COLLECT { UNWIND shards AS shard UNWIND $shards[shard] AS barred
    RETURN {property: $region, value: barred, max: [s IN shards | CASE s WHEN shard THEN 0 ELSE 1e9 END]} }
}) YIELD summary, balances, moved, warnings
WITH *, [i IN range(0, size(shards) - 1) | shards[i] + ': ' + balances[0].values[i]] AS loads
RETURN {summary: summary, loads: loads, leavingOpenShards: moved, warnings: warnings} AS answer;

// Adopt: make the same split again, store it, and list what has to be copied.
WITH $keys AS config, COLLECT { UNWIND keys($shards) AS shard RETURN shard ORDER BY shard } AS shards
CALL fair.partition.stream($label, $type, null, shards, config {.*,
  nodeWeightProperty: $load, moveWeightProperty: $load, seedProperty: 'fairShard',
  quotas: COLLECT { UNWIND shards AS shard UNWIND $shards[shard] AS barred
    RETURN {property: $region, value: barred, max: [s IN shards | CASE s WHEN shard THEN 0 ELSE 1e9 END]} }
}) YIELD node, name AS target
WITH node, node.fairShard AS source, target WHERE source IS NULL OR source <> target
SET node.fairShard = target
RETURN source, target, count(*) AS nodes, sum(node[$load]) AS load, collect(coalesce(node.id, elementId(node))) AS ids
ORDER BY source, target;

// Draw the shards, and what they cut.
CALL fair.draw($label, $type, 'fairShard', {view: 'sides'});
