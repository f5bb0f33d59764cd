package io.github.fairbisection.procedure.csv;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.graphdb.Transaction;

class CsvFileTest {
    @Test
    void aFilePastTheLimitOnLinesIsRefusedHoweverMuchMemoryThereIs(@TempDir Path folder) throws IOException {
        String url = Files.writeString(folder.resolve("a.csv"), "x\n".repeat(3_000_001))
                .toUri()
                .toString();
        try (Transaction tx = TestDatabase.shared().embedded().beginTx()) {
            assertThatExceptionOfType(CallException.class)
                    .isThrownBy(() -> CsvFile.load(url, 1, new Reading(tx, Run.unlimited(1))))
                    .withMessageContainingAll("3,000,000 lines", "Plain `LOAD CSV`");
        }
    }
}
