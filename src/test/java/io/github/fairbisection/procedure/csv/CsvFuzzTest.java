package io.github.fairbisection.procedure.csv;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairbisection.store.CallException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Seeded random files. */
class CsvFuzzTest {
    private static final Map<String, Object> COLUMNS = Map.of("id", "id", "note", "text", "score", "number");
    private static final String SIGNS = "ab1 0.,;|\t\"\"\n%'e-²é\\";

    @Test
    void whatIsWrittenByTheStandardIsReadBackExactly() {
        SplittableRandom random = new SplittableRandom(1);
        int read = 0;
        for (int trial = 0; trial < 2000; trial++) {
            List<Map<String, Object>> rows = table(random);
            String text = write(rows, random);
            try {
                assertThat(Csv.parse(text, COLUMNS)).as(text).isEqualTo(rows);
                read++;
            } catch (CallException e) {
                assertThat(e).as(text).hasMessageContaining("Two quotes seem to join several rows");
            }
        }
        assertThat(read).isGreaterThan(1950);
    }

    @Test
    void aDamagedFileGivesAWordedErrorOrLosesNoRowThatWasLeftWhole() {
        SplittableRandom random = new SplittableRandom(2);
        int refused = 0;
        for (int trial = 0; trial < 5000; trial++) {
            List<String> lines = new ArrayList<>(List.of("a,x,1", "b,y,2", "c,z,3", "d,w,4", "e,v,5"));
            for (int damaged : new int[] {1, 3}) {
                StringBuilder line = new StringBuilder(lines.get(damaged));
                int at = random.nextInt(line.length());
                lines.set(
                        damaged,
                        line.replace(
                                        at,
                                        at + random.nextInt(2),
                                        noise(random, 1).replace("a", ""))
                                .toString());
            }
            String text = "id,note,score\n" + String.join("\n", lines);
            try {
                assertThat(Csv.parse(text, COLUMNS))
                        .as(text)
                        .hasSize(5)
                        .contains(row("a", "x", 1L), row("c", "z", 3L), row("e", "v", 5L));
            } catch (CallException e) {
                assertThat(e).hasMessageStartingWith("a.csv").hasMessageContaining("row ");
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 4500);
    }

    @Test
    void noiseGivesRowsOrAWordedError() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 5000; trial++) {
            String text = (trial % 4 == 0 ? "" : "id,note,score\n") + noise(random, random.nextInt(30));
            try {
                assertThat(Csv.parse(text, COLUMNS)).allMatch(row -> row.get("id") instanceof String);
            } catch (CallException e) {
                assertThat(e).hasMessageContaining("a.csv");
            }
        }
    }

    private static List<Map<String, Object>> table(SplittableRandom random) {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int i = 1 + random.nextInt(6); i > 0; i--) {
            Object score = random.nextBoolean() ? (Object) random.nextLong() : (Object) (random.nextGaussian() / 7);
            // LOAD CSV skips empty lines, also inside a cell.
            rows.add(row("p" + i, "<" + noise(random, random.nextInt(8)).replaceAll("\n+", "\n") + ">", score));
        }
        return rows;
    }

    private static String write(List<Map<String, Object>> rows, SplittableRandom random) {
        String separator = List.of(",", ";", "\t", "|").get(random.nextInt(4));
        StringBuilder text = new StringBuilder(String.join(separator, "id", "note", "score"));
        for (Map<String, Object> row : rows) {
            List<String> cells = new ArrayList<>();
            for (String column : List.of("id", "note", "score")) {
                String cell = String.valueOf(row.get(column));
                boolean quoted = cell.contains(separator) || cell.contains("\n") || random.nextBoolean();
                cells.add(quoted ? "\"" + cell.replace("\"", "\"\"") + "\"" : cell);
            }
            text.append('\n').append(String.join(separator, cells));
        }
        return text.toString();
    }

    private static String noise(SplittableRandom random, int length) {
        StringBuilder noise = new StringBuilder();
        random.ints(length, 0, SIGNS.length()).forEach(sign -> noise.append(SIGNS.charAt(sign)));
        return noise.toString();
    }

    private static Map<String, Object> row(String id, String note, Object score) {
        return Map.of("id", id, "note", note, "score", score);
    }
}
