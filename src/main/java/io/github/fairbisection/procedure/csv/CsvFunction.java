package io.github.fairbisection.procedure.csv;

import io.github.fairbisection.procedure.memory.HeapBudget;
import io.github.fairbisection.store.CallException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.UserFunction;

/**
 * {@code fair.parseCsv}, which parses a CSV file whatever its separator. {@code LOAD CSV} must be told the separator,
 * and fails on quoted cells if it is told the wrong one. With the quote as its separator it reads any file, and the
 * pieces of a line can be joined again without loss.
 */
public final class CsvFunction {
    /** Neo4j 5.26 takes the message of a function's error for a format string, and 2026.08 does not. */
    private static final boolean FORMATS_MESSAGES = String.valueOf(
                    UserFunction.class.getPackage().getImplementationVersion())
            .matches("(5|2025)\\..*");

    @Context
    public TerminationGuard guard;

    @UserFunction("fair.parseCsv")
    @Description("Turns the lines of a CSV file, as a spreadsheet saves it, into a map for each row. "
            + "Stops at the first row that does not fit the columns.")
    public List<Map<String, @Nullable Object>> parseCsv(
            @Name(value = "file", description = "The file's name, for messages.") @Nullable String file,
            @Name(value = "lines", description = "The rows of LOAD CSV, without headers and with FIELDTERMINATOR '\"'.")
                    @Nullable
                    List<Object> lines,
            @Name(
                            value = "columns",
                            description = "For each column: 'id', 'text', 'number', 'weight' or a list of its values.")
                    @Nullable
                    Map<String, Object> columns) {
        if (file == null) {
            throw CallException.mustBe("file", "the file's name", null);
        }
        try {
            return new CsvParser(file, HeapBudget.OF_THIS_JVM, new Progress(guard::check)).parse(lines, columns);
        } catch (CallException e) {
            throw FORMATS_MESSAGES ? e.asFormatString() : e;
        }
    }
}
