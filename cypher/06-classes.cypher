// Job 4: classes
// Copy cypher/import/school.csv to the server's import folder; the demo has it. In headers, put your sheet's header after
// each colon, and remove what it lacks. This recipe writes only to its own nodes, labelled FairPupil or FairFormerPupil.
:param {
  url: 'file:///school.csv', classes: ['7A', '7B', '7C'],
  headers: {name: 'name', choice: 'choice', dislike: 'dislike', apart: 'apart', together: 'together',
            mustJoin: 'mustJoin', mayNotJoin: 'mayNotJoin'},
  columns: {gender: 'text', needs: 'text', score: 'number', minority: 'text'},
  colours: ['gender', 'needs'], means: {score: 0.1}, minorities: ['minority'],
  keys: {minNeighbours: 1}
};

// Pupils are known by their names.
CREATE CONSTRAINT fairPupilName IF NOT EXISTS FOR (s:FairPupil) REQUIRE s.name IS UNIQUE;

// Load the sheet. This withdraws any classes that you made before.
WITH $columns AS own, keys($headers) AS has, $classes + [null] AS class
CALL fair.readCsv($url, own {.*, name: 'id',
  choice: CASE WHEN 'choice' IN has THEN 'ids' END, dislike: CASE WHEN 'dislike' IN has THEN 'ids' END,
  apart: CASE WHEN 'apart' IN has THEN 'ids' END, together: CASE WHEN 'together' IN has THEN 'ids' END,
  mustJoin: CASE WHEN 'mustJoin' IN has THEN class END, mayNotJoin: CASE WHEN 'mayNotJoin' IN has THEN class END
}, {headers: $headers}) YIELD rows, ignored
WITH *, COLLECT { MATCH (s:FairPupil) WHERE none(row IN rows WHERE row.name = s.name) RETURN s } AS former
FOREACH (s IN former | SET s:FairFormerPupil REMOVE s:FairPupil, s.fairClass)
FOREACH (row IN rows | MERGE (s:FairPupil {name: row.name})
  SET s += row {.*, .choice, .dislike, .apart, .together, fairEarlier: coalesce(s.fairClass, s.fairEarlier), fairClass: null}
  SET s.fairAllowed = CASE WHEN row.mustJoin = row.mayNotJoin THEN 'both mustJoin and mayNotJoin: ' + row.mustJoin
    ELSE coalesce(row.mustJoin, [c IN $classes WHERE c <> coalesce(row.mayNotJoin, '')]) END)
RETURN size(rows) AS pupils, rows[-1].name AS lastPupil, ignored AS ignoredColumns, [s IN former | s.name] AS formerPupils;

// Make even classes that keep the rules and give everyone a chosen friend. No pupil is the only one of a minority.
WITH COLLECT { MATCH (a:FairPupil) MATCH (b:FairPupil) WHERE b.name IN a.choice
               RETURN [a, b, CASE b.name WHEN a.choice[0] THEN 3 WHEN a.choice[1] THEN 2 ELSE 1 END] } AS choices,
     COLLECT { MATCH (a:FairPupil) MATCH (b:FairPupil) WHERE b.name IN a.dislike RETURN [a, b, -3] } AS dislikes, $keys AS config
CALL fair.partition('FairPupil', choices + dislikes, $colours, $classes, config {.*,
  apart: COLLECT { MATCH (a:FairPupil) MATCH (b:FairPupil) WHERE b.name IN a.apart RETURN [a, b] },
  together: COLLECT { MATCH (a:FairPupil) MATCH (b:FairPupil) WHERE b.name IN a.together RETURN [a, b] },
  balanceMeans: $means, quotas: [column IN $minorities | {property: column, min: 2, orNone: true}],
  neighbourDirection: 'outgoing', fixedProperty: 'fairAllowed', writeProperty: 'fairClass', overwrite: true
}) YIELD summary, warnings
RETURN {summary: summary, warnings: warnings} AS answer;

// A row for each pupil. Browser can export it as CSV.
CALL fair.explain('FairPupil', [], null, 'fairClass') YIELD node AS s, side AS class
WITH s, class, COLLECT { MATCH (mate:FairPupil {fairClass: class}) WHERE mate <> s RETURN mate.name } AS mates
RETURN class, s.name AS name, size([name IN coalesce(s.choice, []) WHERE name <> s.name]) AS chose,
       [name IN mates WHERE name IN s.choice] AS withFriends, [name IN mates WHERE name IN s.dislike] AS withDisliked,
       coalesce(s.fairEarlier, '') AS earlierClass
ORDER BY class, name;

// A row for each class.
CALL fair.explain('FairPupil', [], null, 'fairClass') YIELD node, side AS class
WITH class, collect(node) AS pupils
RETURN class, size(pupils) AS size,
       COLLECT { UNWIND pupils AS s UNWIND $colours + $minorities AS column
                 WITH column + ' ' + s[column] AS group, count(*) AS n WHERE group IS NOT NULL
                 RETURN group + ': ' + n ORDER BY group } AS groups,
       COLLECT { UNWIND pupils AS s UNWIND keys($means) AS column
                 WITH column, round(avg(s[column]), 1) AS mean RETURN column + ': ' + mean } AS means
ORDER BY class;

// Draw the classes, with the pupils' choices.
WITH COLLECT { MATCH (a:FairPupil) MATCH (b:FairPupil) WHERE b.name IN a.choice RETURN [a, b] } AS choices
CALL fair.draw('FairPupil', choices, 'fairClass') YIELD nodes, relationships
RETURN nodes, relationships;
