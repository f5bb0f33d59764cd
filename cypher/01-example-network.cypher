// An example network
// Generates 200 people in 8 circles of friends, each circle with its own mix of genders and countries.
// The other recipes run on it, and the demo has loaded it already. It is for an empty database: it would overwrite
// properties of your own Person nodes with an id from 0 to 199.
WITH [i IN range(0, 199) | [j IN range(1, 12) | abs(sin(i * 12.9898 + j * 78.233) * 43758.5453) % 1]] AS dice
UNWIND range(0, 199) AS id
WITH id, id / 25 AS circle, dice[id] AS die
MERGE (p:Person {id: id})
SET p.gender = CASE WHEN die[0] < 0.06 THEN 'x' WHEN die[0] < 0.3 + 0.06 * circle THEN 'f' ELSE 'm' END,
    p.country = ['BR', 'DE', 'IN', 'KE'][toInteger(circle / 2.0 + 3 * die[1]) % 4],
    p.age = 18 + toInteger(50 * die[2]),
    p.interests = ['chess', 'film', 'music', 'running'][toInteger(4 * die[3])..toInteger(4 * die[3]) + 2]
MERGE (club:Club {id: 3 * circle + toInteger(4 * die[4])})
MERGE (p)-[:MEMBER_OF]->(club)
WITH collect(p) AS people, collect(die) AS dice
UNWIND range(0, 199) AS id
WITH people, id, dice[id] AS die
// Each knows three people of their own circle, and one in six also knows someone from anywhere.
UNWIND [d IN die[5..8] | id / 25 * 25 + (id + 1 + toInteger(12 * d)) % 25]
       + [d IN [die[8]] WHERE die[9] < 1.0 / 6 | toInteger(200 * d)] AS other
WITH people[id] AS a, people[other] AS b, die
WHERE a <> b
MERGE (a)-[r:KNOWS]-(b)
SET r.strength = 1 + toInteger(5 * die[10])
RETURN count(DISTINCT a) AS people, count(DISTINCT r) AS relationships;
