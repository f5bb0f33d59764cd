// Train, validation and test
// 80, 10 and 10 percent of every class, with few relationships through which one set could leak into another.
CALL fair.partition.stream('Person', 'KNOWS', 'country', 3, {shares: [80, 10, 10]}) YIELD node, side
SET node.dataset = ['train', 'validation', 'test'][side]
RETURN node.dataset AS dataset, count(*) AS people
ORDER BY people DESC, dataset DESC;
