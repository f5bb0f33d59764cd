// Split, read and draw
// Split the people in two, so that each gender is shared out evenly and few friendships are cut. Everyone gets the
// property fairSide, and the summary says whether the split is fair, how good it is, and who bears it.
// It is returned in a map, because Browser wraps long lines only there.
CALL fair.bisection('Person', 'KNOWS', 'gender') YIELD summary, warnings
RETURN {summary: summary, warnings: warnings} AS answer;

// Now draw it. Each side has a colour, and a relationship is CUT or KEPT.
CALL fair.draw('Person', 'KNOWS', 'fairSide');
