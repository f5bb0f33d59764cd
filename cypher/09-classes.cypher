// Job 4: classes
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
  name: 'id', gender: 'text', needs: 'text', score: 'number', minority: 'text', mustJoin: 'text', mayNotJoin: 'text',
  choice1: names, choice2: names, choice3: names, dislike: names, apart: names, together: names
}) AS rows
FOREACH (s IN stored | SET s:FormerStudent FOREACH (old IN [(s)-[r:CHOSE|DISLIKES|RULE]->() | r] | DELETE old))
FOREACH (row IN rows |
  MERGE (a:Student {name: row.name}) SET a += row {.gender, .needs, .score, .minority, .mustJoin, .mayNotJoin}
  REMOVE a:FormerStudent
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

// Three classes, even in gender, needs and mean score, that keep the rules and give everyone a chosen friend. No pupil is
// the only one of a minority in a class. A dislike has a negative weight, so it counts when the two share a class.
WITH ['7A', '7B', '7C'] AS classes, COLLECT { MATCH (s:Student) UNWIND keys(s) AS key RETURN DISTINCT key } AS filled
CALL (classes) {
  MATCH (s:Student)
  SET s.allowed = coalesce(s.mustJoin,
    CASE WHEN s.mayNotJoin IN classes THEN [c IN classes WHERE c <> s.mayNotJoin] ELSE s.mayNotJoin END)
}
CALL fair.partition('Student', [(:Student)-[r:CHOSE|DISLIKES]->() | r],
  [key IN ['gender', 'needs'] WHERE key IN filled], classes, {
  relationshipWeightProperty: 'weight', minNeighbours: 1, neighbourDirection: 'outgoing',
  balanceMeans: CASE WHEN 'score' IN filled THEN {score: 0.1} END,
  quotas: CASE WHEN 'minority' IN filled THEN [{property: 'minority', min: 2, orNone: true}] END,
  fixedProperty: CASE WHEN 'mustJoin' IN filled OR 'mayNotJoin' IN filled THEN 'allowed' END,
  apart: [(:Student)-[r:RULE {rule: 'apart'}]->() | r], together: [(:Student)-[r:RULE {rule: 'together'}]->() | r],
  writeProperty: 'class'
}) YIELD summary, warnings
RETURN {summary: summary, warnings: warnings} AS answer;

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
       COLLECT { UNWIND pupils AS s UNWIND ['gender', 'needs', 'minority'] AS key
                 WITH key + ' ' + s[key] AS group, count(*) AS n WHERE group IS NOT NULL
                 RETURN group + ': ' + n ORDER BY group } AS groups,
       size([s IN pupils WHERE (s)-[:CHOSE {rank: 1}]->({class: class})]) AS withFirstChoice,
       size([s IN pupils WHERE (s)-[:CHOSE]->({class: class})]) AS withFriend,
       size([s IN pupils WHERE (s)-[:DISLIKES]->({class: class})]) AS withDisliked,
       size([s IN pupils WHERE NOT (s)-[:CHOSE]->()]) AS choseNoOne
ORDER BY class;

// Draw the classes.
CALL fair.draw('Student', [(:Student)-[r:CHOSE]->() | r], 'class');
