package io.github.fairbisection.procedure.csv;

import static io.github.fairbisection.procedure.csv.Csv.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.github.fairbisection.run.Host;
import io.github.fairbisection.store.CallException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A file as people and programs save it gives the values that were meant, or an error that shows the row. */
class TableTest {
    private static final List<String> IDS = List.of("p1", "p2", "p3", "p4");
    private static final String TIES = "from,to,weight\np1,p2,3\np2,p3,1\np3,p4,2\n";
    private static final Map<String, Object> TIE = Map.of("from", IDS, "to", IDS, "weight", "weight");
    private static final String PUPILS = "id,gender,needs\np1,f,no\np2,m,\np3,f,yes\np4,m,no\n";
    private static final Map<String, Object> PUPIL = Map.of("id", "id", "gender", "text", "needs", "text");

    static Stream<Arguments> ordinaryFiles() {
        return Stream.of(
                edit("no change", text -> text),
                edit("semicolons", text -> text.replace(',', ';')),
                edit("tabs", text -> text.replace(',', '\t')),
                edit("a sep line", text -> "sep=;\n" + text.replace(',', ';')),
                edit("decimal commas", text -> text.replace(',', ';').replaceAll(";(\\d)\n", ";$1,00\n")),
                edit("quoted decimal commas", text -> text.replaceAll(",(\\d)\n", ",\"$1,0\"\n")),
                edit(
                        "quotes and semicolons",
                        text -> text.replaceAll("\\w+", "\"$0\"").replace(',', ';')),
                edit("headers in another case", text -> text.replace("from,t", " Fr_om ,T")),
                edit("values in another case", text -> text.replace("p3", "P3")),
                edit(
                        "spaces round values",
                        text -> text.replace(",", " ,\u00a0 ").replace("\n", " \n")),
                edit("title rows", text -> "Year 7; by id, and \"more\"\n,,\n\n" + text),
                edit("empty rows", text -> text.replace("\np3", "\n\n  \n,,\np3") + ",\n\n"),
                edit("a header in the middle", text -> text.replace("\np3", "\nfrom,to,weight\np3")),
                edit("a column of notes", text -> text.replace("\n", ",\"a, \"\"b\"\"\nc\"\n")),
                edit("a separator at the end of a row", text -> text.replace(",3\n", ",3,\n")),
                edit("no friend chosen", text -> text + "p4,,\n"),
                edit("numbered rows", text -> "," + text.replace("\np", "\n0,p")),
                edit("a byte order mark", text -> "\ufeff" + text));
    }

    @ParameterizedTest
    @MethodSource("ordinaryFiles")
    void anOrdinaryFileGivesTheRowsOfTheCleanOne(UnaryOperator<String> change) {
        assertThat(Csv.parse(change.apply(TIES), TIE))
                .containsExactly(tie("p1", "p2", 3), tie("p2", "p3", 1), tie("p3", "p4", 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        , | 0.3                  | 0.3
        ; | 0,3                  | 0.3
        ; | 0.3                  | 0.3
        ; | 1.234,5              | 1234.5
        ; | 1 234                | 1234
        , | 1.234                | 1.234
        , | 2.5E+1               | 25
        , | −１２                | -12
        , | 1000000000000000001  | 1000000000000000001
        , | -9223372036854775808 | -9223372036854775808
        , | 1e30                 | 1.0E30
        , | NA                   | null
        , | n/a                  | null
        """)
    void aNumberKeepsItsValue(String separator, String written, String value) {
        Map<String, Object> row = Csv.parse(
                        "id" + separator + "score\np1" + separator + written, Map.of("id", "id", "score", "number"))
                .get(0);
        assertThat(String.valueOf(row.get("score"))).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        p3,p4,2 | p3,p5,2                    | row 4, 'p3,p5,2': `to` is 'p5', which is not known
        p3,p4,2 | p3,p4,55.5%                | 'p3,p4,55.5%': `weight` is '55.5%', which is no number
        p3,p4,2 | p3,p4,10²                  | which is no number
        p3,p4,2 | p3,p4,½                    | which is no number
        p3,p4,2 | p3,p4,10000000000000000001 | more digits than a number can hold
        p3,p4,2 | p3,p4,1e-999               | no float can hold
        p3,p4,2 | p3,p4,-1                   | a weight must be at least 0
        p3,p4,2 | p3,p4,0,3                  | 'p3,p4,0,3': A cell has no header
        p3,p4,2 | p3,p4,"1,234"              | decimal mark is unclear
        p3,p4,2 | p3,,1                      | `to` is empty
        p3,p4,2 | ,p4,                       | `from` is empty
        p3,p4,2 | Printed,,                  | `from` is 'Printed', which is not known
        p3,p4,2 | p3,"p4,1                   | row 3, 'p2,p3,1': The next row opens a quote that is never closed
        weight  | strength                   | a.csv has no column 'weight'. Its headers seem to be 'from', 'to', 'strength'
        weight  | weight,TO                  | Two columns are named 'to'
        (?s).+  | ~~                         | a.csv is empty
        (?s)p1.+ | ~~                        | a.csv has no rows
        """)
    void aFaultAmongTiesIsShown(String pattern, String replacement, String message) {
        assertRefused(TIES.replaceAll(pattern, replacement), TIE, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        p4,m,no  | p3,m,no         | `id` is 'p3', as in an earlier row
        p4,m,no  | Total,,4        | seems to sum up the other rows
        p4,m,no  | Printed today   | fewer cells than the header
        p4,m,no  | p4,no           | 'p4,no': It has fewer cells
        p4,m,no  | p4, junior,m,   | 'p4,junior,m,': There are more cells than in the header
        ,f,      | ,",             | Two quotes seem to join several rows into one
        no       | "               | Two quotes seem to join several rows into one
        p4       | Ren\uFFFD       | not UTF-8. It may be in Windows-1252, or a workbook
        """)
    void aFaultAmongPupilsIsShown(String pattern, String replacement, String message) {
        assertRefused(PUPILS.replace(pattern, replacement), PUPIL, message);
    }

    @Test
    void quotesInsideACellAreReadAsASpreadsheetReadsThem() {
        assertThat(Csv.parse("id,n\n\"Bo\" B,1\n5'6\",2\n\"a \"\"b\"\"\",3", Map.of("id", "id")))
                .extracting(row -> row.get("id"))
                .containsExactly("Bo B", "5'6\"", "a \"b\"");
    }

    @Test
    void anEmptyColumnIsNullAndAbsentWeightsAreOne() {
        assertThat(Csv.parse("id,needs,score\np1,,", Map.of("id", "id", "needs", "text", "score", "number"))
                        .get(0))
                .containsEntry("needs", null)
                .containsEntry("score", null);
        for (String text : List.of("from,to\np1,p2", ",from,to\n0,p1,p2", "from,to,weight\np1,p2,")) {
            assertThat(Csv.parse(text, TIE)).containsExactly(tie("p1", "p2", 1));
        }
    }

    @Test
    void aListWithNullAllowsBlanks() {
        String text = "id,choice1\np1,p2\np2,";
        assertThat(Csv.parse(text, Map.of("id", "id", "choice1", Arrays.asList("p2", null))))
                .extracting(row -> row.get("choice1"))
                .containsExactly("p2", null);
        assertRefused(text, Map.of("id", "id", "choice1", IDS), "`choice1` is empty");
    }

    @Test
    void aCellMayDifferInCaseFromOneListedValueButNotFromTwo() {
        Map<String, Object> columns = Map.of("rule", List.of("apart", "René", "ann", "Ann", "Bo B"));
        assertThat(Csv.parse("rule\nAPART\nRene\u0301\nAnn\nBo\u00a0 B", columns))
                .extracting(row -> row.get("rule"))
                .containsExactly("apart", "René", "Ann", "Bo B");
        assertRefused("rule\nANN", columns, "differ from it only in case");
    }

    @Test
    void theRarerDecimalMarkIsTheFault() {
        assertThatExceptionOfType(CallException.class)
                .isThrownBy(() -> Csv.parse("id;age\na;10.6\nb;10,4\nc;9,5", Map.of("id", "id", "age", "number")))
                .withMessageContaining("'10.6', whose decimal mark")
                .withMessageNotContaining("10,4");
    }

    @Test
    void whatCannotBeSeenMakesNoDifference() {
        assertThat(Csv.parse("id\nRene\u0301\n\u200bBo\u00a0B ", Map.of("id", "id")))
                .extracting(row -> row.get("id"))
                .containsExactly("René", "Bo B");
    }

    @Test
    void aFooterInAnyLanguageIsRefusedButAPersonWithOnlyANameIsNot() {
        Map<String, Object> columns = Map.of("id", "id", "gender", "text", "score", "number");
        String text = "id,gender,score\na,f,50\nb,m,60\nc,f,75\n";
        for (String footer : List.of("Moyenne,,61.7", "Summe,,185\nStand,,", ",,\nGedruckt 12.06.2026,,")) {
            assertRefused(text + footer, columns, "a sum, a mean or a footnote");
        }
        assertThat(Csv.parse(text + "d,,\ne,,70", columns)).hasSize(5);
    }

    /** A step that is quadratic in a cell's length would take hours on these. */
    @Test
    void aHugeCellIsReadOrGetsAShortError() {
        int length = 400_000;
        for (String cell : List.of(
                "x" + " ".repeat(length) + "x", "x" + " \"".repeat(length), "x" + "\u0301\u0323".repeat(length))) {
            assertThat(Csv.parse("a\n" + cell, Map.of("a", "text"))).containsExactly(Map.of("a", cell));
        }
        for (String cell : List.of("1".repeat(length), "1" + " 000".repeat(length), "1" + ",".repeat(length) + "1")) {
            for (Object kind : List.of("number", IDS)) {
                assertThatExceptionOfType(CallException.class)
                        .isThrownBy(() -> Csv.parse("a\n" + cell, Map.of("a", kind)))
                        .satisfies(error -> assertThat(error.getMessage()).hasSizeLessThan(500));
            }
        }
    }

    @Test
    void theReadingCanBeStopped() {
        Host terminated = new Host() {
            @Override
            public void checkTermination() {
                throw new CancellationException();
            }
        };
        assertThatExceptionOfType(CancellationException.class)
                .isThrownBy(() -> Csv.read(PUPILS, PUPIL, Map.of(), terminated));
    }

    private static Map<String, Object> tie(String from, String to, long weight) {
        return Map.of("from", from, "to", to, "weight", weight);
    }

    private static Arguments edit(String name, UnaryOperator<String> change) {
        return argumentSet(name, change);
    }
}
