// Job 2: an experiment
// Name the people, a number known beforehand, and the outcome; here load stands in for it.
// This recipe writes fairArm, fairCluster and fairPair.
:param {label: 'Person', type: 'KNOWS', colour: 'gender', clusters: 10, before: 'age', outcome: 'load'};

// Make fair clusters of friends, pair those of a like age, and draw lots in each pair. Run it again when people join:
// it places them, and changes no one else.
CALL fair.experiment($label, $type, $colour, {clusters: $clusters, pairBy: $before})
YIELD summary, warnings
RETURN {summary: summary, warnings: warnings} AS answer;

// Draw the arms.
CALL fair.draw($label, $type, 'fairArm');

// Afterwards, estimate what treating everyone would change.
CALL fair.effect($label, $type, $outcome, {covariates: $before})
YIELD summary, warnings
RETURN {summary: summary, warnings: warnings} AS answer;
