package io.github.fairbisection.benchmark;

import io.github.fairbisection.demo.Recipe;
import io.github.fairbisection.testing.TestDatabase;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Record;

/** Runs the statements of a recipe of the manual on a stored case, with the case's names in place of the demo's. */
record RecipeRun(String recipe, StoredCase stored) {
    /** Runs one statement. The case has no units, and the recipe's other parameters stay as they are. */
    List<Record> step(int index) {
        return run(Recipe.named(recipe).steps().get(index).statement());
    }

    /** Runs a statement that may use the recipe's parameters. */
    List<Record> run(String statement) {
        Map<String, Object> parameters = new HashMap<>(TestDatabase.shared()
                .single(Recipe.named(recipe).steps().get(0).cypher())
                .get(0)
                .asMap());
        parameters.put("label", stored.graph().name());
        parameters.put("type", stored.graph().name());
        parameters.put("unit", null);
        parameters.put(
                "colour", stored.row().colours().isEmpty() ? null : stored.row().colours());
        return TestDatabase.shared().run(statement, parameters);
    }

    /** An expression of the node {@code n}, as an integer for each node. */
    int[] read(String expression) {
        return run("MATCH (n:`" + stored.graph().name() + "`) RETURN " + expression + " ORDER BY n.id").stream()
                .mapToInt(row -> row.get(0).asInt())
                .toArray();
    }
}
