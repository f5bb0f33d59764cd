// An example network
// The other recipes run on these 200 people, and the demo has loaded them already. They form 8 circles of friends, each
// with its own mix of genders and countries. If the database has any Person or Club, these statements change nothing.
UNWIND CASE WHEN EXISTS { (:Person) } OR EXISTS { (:Club) } THEN [] ELSE range(0, 199) END AS id
WITH id, id / 25 AS circle, [j IN range(1, 14) | abs(sin(id * 12.9898 + j * 78.233) * 43758.5453) % 1] AS die
CREATE (p:Person {id: id, fairDice: die})
SET p.gender = CASE WHEN die[0] < 0.06 THEN 'x' WHEN die[0] < 0.3 + 0.06 * circle THEN 'f' ELSE 'm' END,
    p.country = ['BR', 'DE', 'IN', 'KE'][toInteger(circle / 2.0 + 3 * die[1]) % 4],
    p.age = 18 + toInteger(50 * die[2]),
    p.interests = ['chess', 'film', 'music', 'running'][toInteger(4 * die[3])..toInteger(4 * die[3]) + 2],
    p.load = 1 + toInteger((10 + 10 * circle) * die[11] ^ 3),
    p.language = CASE WHEN id % 50 = 7 THEN 'sw' WHEN die[12] < 0.3 + 0.05 * circle THEN 'en' ELSE 'pt' END,
    p.household = CASE WHEN id % 5 < 2 THEN id / 5 END
RETURN count(*) AS people;

// Each is in one or two clubs, and a few avoid each other.
MATCH (p:Person) WHERE p.fairDice IS NOT NULL
FOREACH (die IN [p.fairDice[4], p.fairDice[13]] |
  MERGE (club:Club {id: p.id / 25 * 3 + toInteger(4 * die)})
  MERGE (p)-[:MEMBER_OF]->(club))
WITH p WHERE p.id % 40 = 3
MATCH (other:Person {id: p.id + 1})
MERGE (p)-[:AVOIDS]->(other);

// Each knows three people of their own circle, and one in six also knows someone from anywhere.
WITH COLLECT { MATCH (p:Person) WHERE p.fairDice IS NOT NULL RETURN p ORDER BY p.id } AS people
UNWIND people AS a
WITH people, a, a.fairDice AS die
REMOVE a.fairDice
WITH people, a, die
UNWIND [d IN die[5..8] | a.id / 25 * 25 + (a.id + 1 + toInteger(12 * d)) % 25]
       + [d IN [die[8]] WHERE die[9] < 1.0 / 6 | toInteger(200 * d)] AS other
WITH a, people[other] AS b, die WHERE a <> b
MERGE (a)-[r:KNOWS]-(b)
SET r.strength = 1 + toInteger(5 * die[10])
RETURN count(DISTINCT a) AS people, count(DISTINCT r) AS relationships;
