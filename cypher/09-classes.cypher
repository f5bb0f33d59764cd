// Job 3: classes
// Copy cypher/import/school.csv to the server's import folder; the demo has it.
CREATE CONSTRAINT student_name IF NOT EXISTS FOR (s:Student) REQUIRE s.name IS UNIQUE;

// Load the sheet. It replaces all wishes and rules, and a pupil who is no longer on it becomes a FormerStudent.
// Check that lastRow and withoutGender hold no sum or footnote.
WITH 'file:///school.csv' AS file
CALL (file) {
  LOAD CSV FROM file AS line FIELDTERMINATOR '"' WITH line LIMIT 3000001
  RETURN [count(*), sum(size(line)), sum(reduce(n = 0, s IN line | n + coalesce(size(s), 0)))] AS size
}
WITH file WHERE fair.parseCsv(file, size, null) = []
WITH file, COLLECT { LOAD CSV FROM file AS line FIELDTERMINATOR '"' RETURN line } AS lines
WITH *, [row IN fair.parseCsv(file, lines, {name: 'id'}) | row.name] + [null] AS names
WITH COLLECT { MATCH (s:Student) RETURN s } AS stored, fair.parseCsv(file, lines, {
  name: 'id', gender: 'text', needs: 'text', score: 'number',
  choice1: names, choice2: names, choice3: names, dislike: names, apart: names, together: names
}) AS rows
FOREACH (s IN stored | SET s:FormerStudent FOREACH (old IN [(s)-[r:CHOSE|DISLIKES|RULE]->() | r] | DELETE old))
FOREACH (row IN rows |
  MERGE (a:Student {name: row.name}) SET a += row {.gender, .needs, .score} REMOVE a:FormerStudent
  FOREACH (rank IN [i IN [1, 2, 3] WHERE row['choice' + i] <> row.name] |
    MERGE (b:Student {name: row['choice' + rank]})
    MERGE (a)-[r:CHOSE]->(b) ON CREATE SET r.rank = rank, r.weight = 4 - rank)
  FOREACH (other IN [name IN [row.dislike] WHERE name <> row.name] |
    MERGE (b:Student {name: other}) MERGE (a)-[:DISLIKES {weight: -3}]->(b))
  FOREACH (rule IN [key IN ['apart', 'together'] WHERE row[key] IS NOT NULL] |
    MERGE (b:Student {name: row[rule]}) MERGE (a)-[:RULE {rule: rule}]->(b)))
WITH rows, [s IN stored WHERE s:FormerStudent] AS gone
FOREACH (s IN gone | REMOVE s:Student)
RETURN size(rows) AS pupils, rows[-1].name AS lastRow,
       [row IN rows WHERE row.gender IS NULL | row.name] AS withoutGender, [s IN gone | s.name] AS formerPupils;

// Three classes, even in gender, needs and mean score, that keep the rules and give everyone a chosen friend.
WITH COLLECT { MATCH (s:Student) UNWIND keys(s) AS key RETURN DISTINCT key } AS filled
CALL fair.partition('Student', [(:Student)-[r:CHOSE]->() | r],
  [key IN ['gender', 'needs'] WHERE key IN filled], ['7A', '7B', '7C'], {
  balanceMeans: CASE WHEN 'score' IN filled THEN {score: 0.1} END,
  relationshipWeightProperty: 'weight', minNeighbours: 1, neighbourDirection: 'outgoing',
  apart: [(:Student)-[r:RULE {rule: 'apart'}]->() | r] + [(:Student)-[r:DISLIKES]->() | r],
  together: [(:Student)-[r:RULE {rule: 'together'}]->() | r],
  writeProperty: 'class'
}) YIELD summary, warnings
RETURN summary, warnings;

// A row for each pupil. Browser can export it as CSV.
MATCH (s:Student)
RETURN s.class AS class, s.name AS name, coalesce(s.gender, '') AS gender, coalesce(s.needs, '') AS needs,
       coalesce(s.score, '') AS score, COUNT { (s)-[:CHOSE]->() } AS chose,
       COUNT { (s)-[:CHOSE]->({class: s.class}) } AS granted
ORDER BY class, name;

// A row for each class.
MATCH (s:Student)
WITH s.class AS class, collect(s) AS pupils, round(avg(s.score), 1) AS meanScore
RETURN class, size(pupils) AS size, meanScore,
       COLLECT { UNWIND pupils AS s UNWIND ['gender', 'needs'] AS key
                 WITH key + ' ' + coalesce(s[key], 'blank') AS group, count(*) AS n
                 RETURN group + ': ' + n ORDER BY group } AS groups,
       size([s IN pupils WHERE (s)-[:CHOSE {rank: 1}]->({class: class})]) AS withFirstChoice,
       size([s IN pupils WHERE (s)-[:CHOSE]->({class: class})]) AS withFriend,
       size([s IN pupils WHERE NOT (s)-[:CHOSE]->()]) AS choseNoOne
ORDER BY class;

// Draw the classes.
CALL fair.draw('Student', [(:Student)-[r:CHOSE]->() | r], 'class');
