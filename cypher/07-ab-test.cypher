// An A/B test
// Two arms, each even in gender and in country, with few friends in different arms to pass the treatment on.
// A coin decides which side is treated.
WITH CASE WHEN rand() < 0.5 THEN ['control', 'treatment'] ELSE ['treatment', 'control'] END AS arms
CALL fair.bisection.stream('Person', 'KNOWS', ['gender', 'country']) YIELD node, side
SET node.arm = arms[side]
RETURN node.arm AS arm, count(*) AS people
ORDER BY arm;
