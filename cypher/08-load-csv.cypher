// Load two CSV files and split
// Copy pupils.csv and friendships.csv from cypher/import to the server's import folder; the demo has them. This recipe
// writes only to its own nodes, labelled FairPerson or FairFormerPerson, and its own relationships, of the type FAIR_TIE.
// In the two maps of headers, put your file's header after each colon, and remove weight if you have none. In columns,
// list what else to load about the people. The colour is the column to be fair to.
:param {
  people: 'file:///pupils.csv', columns: {gender: 'text'}, peopleHeaders: {id: 'id'}, colour: 'gender',
  ties: 'file:///friendships.csv', tieHeaders: {from: 'from', to: 'to', weight: 'weight'}
};

// People are found by their ids. A large load needs less memory with an index than with a constraint.
CREATE INDEX fairPersonId IF NOT EXISTS FOR (p:FairPerson) ON (p.id);

// Wait until the index is ready.
CALL db.awaitIndex('fairPersonId');

// Load both files, or show what is wrong and load nothing. The ties replace those of an earlier load.
// Equal rows are one tie, and a tie without a weight weighs 1.
WITH $columns AS own
CALL fair.readCsv($people, own {.*, id: 'id'}, {headers: $peopleHeaders}) YIELD rows, ignored
FOREACH (row IN rows | MERGE (p:FairPerson {id: row.id}) SET p += row)
WITH ignored, [row IN rows | row.id] AS ids
CALL () { MATCH (:FairPerson)-[old:FAIR_TIE]->(:FairPerson) DELETE old }
CALL (ids) { MATCH (p:FairPerson) WHERE NOT p.id IN ids SET p:FairFormerPerson REMOVE p:FairPerson, p.fairSide RETURN collect(p.id) AS former }
CALL fair.readCsv($ties, {from: ids, to: ids, weight: CASE WHEN $tieHeaders.weight IS NOT NULL THEN 'weight' END},
  {headers: $tieHeaders}) YIELD rows
FOREACH (row IN rows | MERGE (a:FairPerson {id: row.from}) MERGE (b:FairPerson {id: row.to})
  MERGE (a)-[:FAIR_TIE {weight: coalesce(row.weight, 1)}]->(b))
RETURN size(ids) AS people, ids[-1] AS lastPerson, size(rows) AS rowsOfTies, ignored AS ignoredColumns, former;

// Split the people in two. This writes fairSide.
CALL fair.bisection('FairPerson', 'FAIR_TIE', $colour, {relationshipWeightProperty: 'weight'})
YIELD summary, status, cut, warnings
RETURN status, cut, {summary: summary, warnings: warnings} AS answer;
