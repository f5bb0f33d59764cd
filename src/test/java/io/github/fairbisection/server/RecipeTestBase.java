package io.github.fairbisection.server;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.fairbisection.demo.Recipe;
import java.util.List;
import org.junit.jupiter.api.extension.ExtendWith;
import org.neo4j.driver.Record;
import org.neo4j.driver.exceptions.ClientException;

/** Runs a recipe step by step. Planning takes most of the time, so tests change the data and the parameters, and not the statements. */
@ExtendWith(SharedServer.class)
abstract class RecipeTestBase {
    final StockServer server;
    private List<Recipe.Step> steps = List.of();

    RecipeTestBase(StockServer server) {
        this.server = server;
    }

    /** Turns to a recipe, and sets its parameters, which are its step 0. */
    void begin(String recipe) {
        steps = Recipe.named(recipe).steps();
        step(0);
    }

    List<Record> step(int index) {
        return server.run(steps.get(index).statement());
    }

    /** Changes parameters, which are given as in {@code a: 1, b: 2}. */
    void change(String entries) {
        server.parameters()
                .putAll(server.single("RETURN {" + entries + "}").get(0).asMap());
    }

    void assertStops(int step, String... cause) {
        assertThatExceptionOfType(ClientException.class)
                .isThrownBy(() -> step(step))
                .withMessageContainingAll(cause);
    }

    List<Double> numbers(String statement) {
        return server.run(statement).stream().map(row -> row.get(0).asDouble()).toList();
    }

    static List<Double> column(List<Record> rows, String name) {
        return rows.stream().map(row -> row.get(name).asDouble()).toList();
    }

    static double sum(List<Record> rows, String name) {
        return rows.stream().mapToDouble(row -> row.get(name).asDouble()).sum();
    }
}
