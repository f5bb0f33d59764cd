// Job 4: shards
// Four shards, each within 5% of an even share of the load, however many nodes that takes.
CALL fair.partition('Person', 'KNOWS', null, ['a', 'b', 'c', 'd'], {
  nodeWeightProperty: 'load', epsilon: 0.05, writeProperty: 'shard'
}) YIELD summary, cut, balances, warnings
RETURN summary, cut, balances[0].values AS loads, warnings;

// Plan a change. List the shards that you want: this closes b. At most 30 nodes may leave a shard that stays open.
WITH 'Person' AS label, ['a', 'c', 'd'] AS shards
CALL (label, shards) {
  MATCH (p:$(label)) SET p.nextShard = CASE WHEN p.shard IN shards THEN p.shard END
}
CALL fair.partition(label, 'KNOWS', null, shards, {
  nodeWeightProperty: 'load', epsilon: 0.05, seedProperty: 'nextShard', maxMoves: 30, writeProperty: 'nextShard'
}) YIELD cut, balances, warnings
RETURN COUNT { (p:$(label)) WHERE p.shard <> p.nextShard } AS moving, cut, balances[0].values AS loads, warnings;

// Adopt the plan, and list what has to be copied.
WITH 'Person' AS label, 'load' AS weight
MATCH (p:$(label)) WHERE p.nextShard IS NOT NULL
WITH p, p[weight] AS load, p.shard AS source, p.nextShard AS target
SET p.shard = target
REMOVE p.nextShard
WITH * WHERE source IS NULL OR source <> target
RETURN source, target, count(*) AS nodes, sum(load) AS load, collect(p.id) AS ids
ORDER BY source, target;

// Draw the shards, and what they cut.
CALL fair.draw('Person', 'KNOWS', 'shard', {view: 'sides'});
