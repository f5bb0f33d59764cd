// Job 2: an experiment
// Make fair clusters of friends, pair those of a like age, and draw lots in each pair. This writes fairArm, fairCluster
// and fairPair. Run it again when people join: it places them, and changes no one else.
CALL fair.experiment('Person', 'KNOWS', 'gender', {clusters: 10, pairBy: 'age'})
YIELD summary, warnings
RETURN {summary: summary, warnings: warnings} AS answer;

// Afterwards, estimate what treating everyone would change. Here load stands in for the outcome.
CALL fair.effect('Person', 'KNOWS', 'load', {covariates: 'age'})
YIELD summary, warnings
RETURN {summary: summary, warnings: warnings} AS answer;

// Draw the arms.
CALL fair.draw('Person', 'KNOWS', 'fairArm');
