package io.github.fairbisection.procedure.csv;

import static io.github.fairbisection.procedure.csv.Csv.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.fairbisection.run.Host;
import io.github.fairbisection.store.CallException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kinds {@code 'ids'} and {@code 'texts'}, the key {@code headers}, and the list of faults. */
class ListsTest {
    private static final Map<String, Object> COLUMNS = Map.of("name", "id", "choice", "ids");
    private static final String OTHERS = "\n3,\n8,\n\"Roe, Ann\",\n\"Doe, Bo\",";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        3, 8              | 3/8
        8;3;              | 8/3
        Roe, Ann          | Roe, Ann
        roe,  ann; 3, 8   | Roe, Ann/3/8
        Doe, Bo; Roe, Ann | Doe, Bo/Roe, Ann
        """)
    void aCellIsPartedButAnIdIsNot(String cell, String entries) {
        assertThat(Csv.parse("name,choice\na,\"" + cell + "\"" + OTHERS, COLUMNS))
                .extracting(row -> row.get("choice"))
                .startsWith(List.of(entries.split("/", -1)), List.of());
    }

    @Test
    void aListGathersItsNumberedColumnsInTheFilesOrder() {
        String text = "Friend 2,Pupil name,Friend,notes,friend_10,3rd Friend,Friend #4,Friendly,tag,TAG2\n"
                + "b,a,c,,d,,b,,\"x, y\",z\n,b,,,,,,,,\n,c,,,,,,,,\n,d,,,,a,,,,";
        Table table = Csv.read(
                text,
                Map.of("name", "id", "choice", "ids", "tag", "texts"),
                Map.of("name", "Pupil name", "choice", "Friend"),
                Host.UNLIMITED);

        assertThat(table.rows().get(0))
                .isEqualTo(Map.of("name", "a", "choice", List.of("b", "c", "d", "b"), "tag", List.of("x", "y", "z")));
        assertThat(table.rows().get(3)).containsEntry("choice", List.of("a")).containsEntry("tag", List.of());
        assertThat(table.ignored()).containsExactly("notes", "Friendly");
    }

    @Test
    void eachMisspeltEntryIsShownWithItsRowAndTheNearestId() {
        assertRefused(
                "name,choice\nMaple,\"Birhc; Roe, Anne\"\nBirch,\"Mapel, 3\"" + OTHERS,
                COLUMNS,
                "row 2, 'Maple,Birhc; Roe, Anne': `choice` is 'Birhc', which is not known. The nearest allowed value is 'Birch'.",
                "`choice` is 'Roe, Anne', which is not known. The nearest allowed value is 'Roe, Ann'.",
                "row 3, 'Birch,Mapel, 3': `choice` is 'Mapel', which is not known. The nearest allowed value is 'Maple'.");
    }

    @Test
    void twentyFaultsAreShownAndAllAreCounted() {
        String rows = IntStream.range(0, 25).mapToObj(i -> "\np" + i + ",x").collect(Collectors.joining());
        assertThatExceptionOfType(CallException.class)
                .isThrownBy(() -> Csv.parse("name,choice" + rows, COLUMNS))
                .withMessageContainingAll("row 2,", "row 21,", "25 faults")
                .withMessageNotContaining("row 22,");
    }

    @Test
    void aListOfIdsNeedsAnIdAndItsOwnColumn() {
        assertRefused("choice\na", Map.of("choice", "ids"), "exactly one column of the kind 'id'");
        assertRefused("name,Friend\na,", COLUMNS, "no column 'choice'", "'name', 'Friend'", "{headers: {choice: ");
    }
}
