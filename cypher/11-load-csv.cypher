// Load two CSV files and split
// Copy pupils.csv and friendships.csv from cypher/import to the server's import folder; the demo has them. Yours need
// the same headers, and may be saved by any spreadsheet.
CREATE CONSTRAINT pupil_id IF NOT EXISTS FOR (p:Pupil) REQUIRE p.id IS UNIQUE;

// Loads both files, or shows the row that is wrong and loads nothing. The files replace the pupils' friendships, and a
// pupil who is no longer listed becomes a FormerPupil. Check that lastRow and withoutGender hold no sum or footnote.
WITH ['file:///pupils.csv', 'file:///friendships.csv'] AS files
CALL (files) {
  // Measure the files first, so that one that is too large is refused before it fills the memory.
  UNWIND files AS file LOAD CSV FROM file AS line FIELDTERMINATOR '"' WITH line LIMIT 3000001
  RETURN [count(*), sum(size(line)), sum(reduce(n = 0, s IN line | n + coalesce(size(s), 0)))] AS size
}
WITH files WHERE fair.parseCsv('pupils.csv with friendships.csv', size, null) = []
CALL () { MATCH (p:Pupil) SET p:FormerPupil }
CALL () { MATCH (:Pupil)-[old:FRIEND_OF]->(:Pupil) DELETE old }
CALL (files) {
  WITH fair.parseCsv('pupils.csv', COLLECT { LOAD CSV FROM files[0] AS line FIELDTERMINATOR '"' RETURN line },
                     {id: 'id', gender: 'text'}) AS rows
  WITH rows, [row IN rows | row.id] AS ids, [row IN rows WHERE row.gender IS NULL | row.id] AS withoutGender
  FOREACH (row IN rows | MERGE (p:Pupil {id: row.id}) SET p += row REMOVE p:FormerPupil)
  RETURN ids, withoutGender
}
CALL (files, ids) {
  WITH fair.parseCsv('friendships.csv', COLLECT { LOAD CSV FROM files[1] AS line FIELDTERMINATOR '"' RETURN line },
                     {from: ids, to: ids, weight: 'weight'}) AS rows
  FOREACH (row IN rows |
    MERGE (a:Pupil {id: row.from}) MERGE (b:Pupil {id: row.to}) MERGE (a)-[r:FRIEND_OF]->(b) SET r.weight = row.weight)
  RETURN size(rows) AS friendships
}
WITH size(ids) AS pupils, friendships, ids[-1] AS lastRow, withoutGender, COLLECT { MATCH (p:Pupil:FormerPupil) RETURN p } AS gone
FOREACH (p IN gone | REMOVE p:Pupil)
RETURN pupils, friendships, lastRow, withoutGender, [p IN gone | p.id] AS formerPupils;

// Split the pupils in two.
CALL fair.bisection('Pupil', 'FRIEND_OF', 'gender', {relationshipWeightProperty: 'weight'})
YIELD summary, status, cut, warnings
RETURN status, cut, {summary: summary, warnings: warnings} AS answer;
