// Job 5: shards
// Four shards, each within 5% of an even share of the load. People whose country is DE may only be on a, b or c.
WITH 'Person' AS label, 'country' AS region, {DE: ['a', 'b', 'c']} AS allowed
CALL (label, region, allowed) {
  MATCH (p:$(label)) SET p.allowed = allowed[toString(p[region])]
}
CALL fair.partition(label, 'KNOWS', null, ['a', 'b', 'c', 'd'], {
  nodeWeightProperty: 'load', epsilon: 0.05, fixedProperty: 'allowed', writeProperty: 'shard'
}) YIELD summary, balances, warnings
RETURN {summary: summary, loads: balances[0].values, warnings: warnings} AS answer;

// Plan a change. List the shards that you want: this closes b. Nodes that leave the other shards may have a load of 300
// in all.
WITH 'Person' AS label, 'country' AS region, {DE: ['a', 'c']} AS allowed, ['a', 'c', 'd'] AS shards
CALL (label, region, allowed, shards) {
  MATCH (p:$(label))
  SET p.allowed = allowed[toString(p[region])], p.nextShard = CASE WHEN p.shard IN shards THEN p.shard END
}
CALL fair.partition(label, 'KNOWS', null, shards, {
  nodeWeightProperty: 'load', epsilon: 0.05, fixedProperty: 'allowed',
  seedProperty: 'nextShard', moveWeightProperty: 'load', maxMoves: 300, writeProperty: 'nextShard'
}) YIELD summary, warnings
RETURN COUNT { (p:$(label)) WHERE p.shard <> p.nextShard } AS moving, {summary: summary, warnings: warnings} AS answer;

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
