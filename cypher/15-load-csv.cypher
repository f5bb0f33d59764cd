// Load two CSV files and split
// Copy the two files in cypher/import to the server's import folder; the demo has them. Yours need the same headers.
CREATE CONSTRAINT pupil_id IF NOT EXISTS FOR (p:Pupil) REQUIRE p.id IS UNIQUE;

LOAD CSV WITH HEADERS FROM 'file:///pupils.csv' AS row
MERGE (p:Pupil {id: row.id})
SET p.gender = row.gender;

// LOAD CSV reads text, so a weight needs toInteger or toFloat.
LOAD CSV WITH HEADERS FROM 'file:///friendships.csv' AS row
MATCH (a:Pupil {id: row.from})
MATCH (b:Pupil {id: row.to})
MERGE (a)-[r:FRIEND_OF]->(b)
SET r.weight = toInteger(row.weight);

CALL fair.bisection('Pupil', 'FRIEND_OF', 'gender', {relationshipWeightProperty: 'weight'})
YIELD status, cut, sideSizes;
