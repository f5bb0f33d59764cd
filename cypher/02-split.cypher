// Job 1: a social network
// Name the people, their relationships, the property to be fair to, and another one to ask about. Further demands go
// in keys. This recipe writes fairSide.
:param {label: 'Person', type: 'KNOWS', colour: 'gender', other: 'country', sides: 2, keys: {}};

// Split the people in two, so that each gender is shared out evenly and few friendships are cut. The summary says
// whether the split is fair, how good it is, and who bears it. It is in a map, because Browser wraps long lines only there.
CALL fair.partition($label, $type, $colour, $sides, $keys) YIELD summary, warnings
RETURN {summary: summary, warnings: warnings} AS answer;

// Now draw it. Each side has a colour. A relationship between two colours is CUT, and the others are KEPT. To make the
// cut stand out, click CUT in the legend, and choose a colour and a width.
CALL fair.draw($label, $type, 'fairSide');

// What would it cost to be fair to both properties? Each row drops something, and the longer its bar,
// the more that saves. This writes nothing.
CALL fair.tradeoffs($label, $type, coalesce($colour, []) + [$other], $sides, $keys) YIELD text, bar, change
WHERE change <> 'epsilon'
RETURN text, bar;

// What would a looser epsilon save then? At 0.05, a side may be 5% off its even share.
CALL fair.tradeoffs($label, $type, coalesce($colour, []) + [$other], $sides, $keys) YIELD text, bar, change
WHERE change IN ['none', 'epsilon']
RETURN text, bar;

// Who is a toss-up? Firmness is the part of 20 new splits that put a person on the same side again.
// Ties counts their friends on each side, and distance is the steps to another side.
WITH $keys AS config
CALL fair.explain($label, $type, $colour, 'fairSide', config {.*, runs: 20})
YIELD node, side, ties, distance, firmness
RETURN coalesce(node.name, node.id, elementId(node)) AS person, side, ties, distance, firmness
ORDER BY abs(firmness - 0.5), distance LIMIT 10;

// What sets the sides apart? An audit by the other property counts each of its values on each side.
CALL fair.audit($label, $type, $other, 'fairSide') YIELD groups, warnings
UNWIND groups[..20] AS group
RETURN group.value AS value, group.counts AS counts, warnings;

// Could everyone who has friends keep one on their side? This tries it, and writes nothing.
WITH $keys AS config
CALL fair.partition.stats($label, $type, $colour, $sides, config {.*, minNeighbours: 1}) YIELD alone, cut, warnings
RETURN alone, cut, warnings;

// When the graph has grown, start from the stored sides. New people get a side, and the others mostly stay.
WITH $keys AS config
CALL fair.partition($label, $type, $colour, $sides, config {.*, seedProperty: 'fairSide'}) YIELD moved, cut, warnings
RETURN moved, cut, warnings;
