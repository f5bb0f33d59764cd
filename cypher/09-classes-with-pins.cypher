// Classes with pins
// A pin fixes someone's class. Here 0 and 1 must be apart, and 2 must be with 0.
WITH 'Person' AS label
UNWIND [{id: 0, class: 0}, {id: 1, class: 1}, {id: 2, class: 0}] AS pin
MATCH (p:$(label) {id: pin.id})
SET p.pinnedClass = pin.class;

// Then make 8 classes, even in gender, that keep friends together.
CALL fair.partition('Person', 'KNOWS', 'gender', 8, {fixedProperty: 'pinnedClass', writeProperty: 'class'})
YIELD status, cut, sideSizes;
