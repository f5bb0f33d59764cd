package io.github.fairbisection.procedure.csv;

import io.github.fairbisection.procedure.csv.Column.Kind;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives one column's cells their values, row by row, and reports the faulty ones to the sheet. */
record Cells(Column column, int[] places, NumberStyle style, Set<String> seen, Sheet sheet, Reading reading) {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?");

    static Cells of(Column column, Sheet sheet, Reading reading) {
        int[] places = column.places(sheet.header);
        boolean isNumber = places.length > 0 && (column.kind() == Kind.NUMBER || column.kind() == Kind.WEIGHT);
        Supplier<Stream<String>> numbers = () -> isNumber ? sheet.column(places[0]) : Stream.of();
        NumberStyle style = NumberStyle.of(numbers.get(), sheet.header.separator());
        boolean hasNoWeights = column.kind() == Kind.WEIGHT && numbers.get().allMatch(String::isEmpty);
        return new Cells(column, hasNoWeights ? new int[0] : places, style, new HashSet<>(), sheet, reading);
    }

    /** Whether the row has an allowed value in this column, and no other wanted cell. */
    boolean isAloneIn(Row row) {
        String cell = row.cell(places[0]);
        return String.join("", row.cells()).equals(cell) && column.choices().find(cell) != null;
    }

    @Nullable
    Object value(Row row, Choices ids) {
        if (column.kind().isList()) {
            Stream<Integer> each = IntStream.of(places).boxed();
            return each.flatMap(at -> list(row, at, ids)).toList();
        } else if (places.length == 0) {
            // Only a column of weights that is absent or empty has no place. Every row then weighs 1.
            return 1L;
        }
        int at = places[0];
        String cell = row.cell(at);
        if (cell.isEmpty()) {
            return column.mayBeEmpty() ? null : fault(row, at, cell, () -> ". Fill it in, or remove the row.");
        } else if (column.kind() == Kind.ID && TOTAL.matcher(cell).matches()) {
            return fault(row, at, cell, () -> ", so the row seems to sum up the other rows. Remove it.");
        }
        try {
            return switch (column.kind()) {
                case ID -> seen.add(cell) ? cell : fault(row, at, cell, () -> ", as in an earlier row. Change one.");
                case CHOICE -> choice(row, at, cell, column.choices());
                case NUMBER, WEIGHT -> style.parse(cell, column.kind() == Kind.NUMBER);
                default -> cell;
            };
        } catch (NumberFormatException e) {
            return fault(row, at, cell, e::getMessage);
        }
    }

    private Stream<String> list(Row row, int at, Choices ids) {
        return entries(row.cell(at), ";\n,", ids)
                .peek(entry -> reading.memory().grow(CsvFile.BYTES_PER_VALUE))
                .map(entry -> column.kind() == Kind.IDS ? choice(row, at, entry, ids) : entry);
    }

    /** Parts a text at each separator in turn, but never an id. So {@code Roe, Ann; Doe, Bo} can be two entries. */
    private Stream<String> entries(String text, String separators, Choices ids) {
        if (text.isEmpty() || separators.isEmpty() || ids.find(text) != null) {
            return text.isEmpty() ? Stream.of() : Stream.of(text);
        }
        List<String> parts = List.of(text.split(separators.substring(0, 1), -1));
        // If no part between its commas is an id, the text is more likely one misspelt id.
        boolean isMisspelt = column.kind() == Kind.IDS && parts.stream().allMatch(part -> ids.find(part) == null);
        List<String> kept = isMisspelt && separators.equals(",") ? List.of(text) : parts;
        return kept.stream().flatMap(part -> entries(Row.clean(part), separators.substring(1), ids));
    }

    private String choice(Row row, int at, String entry, Choices choices) {
        String choice = choices.find(entry);
        return choice != null ? choice : fault(row, at, entry, () -> choices.unknown(entry, reading.run()));
    }

    /** Reports the cell and returns it, so that the reading goes on. */
    private String fault(Row row, int at, String cell, Supplier<String> rest) {
        String held = cell.isEmpty() ? "empty" : Values.show(cell);
        sheet.report(row, () -> "`" + sheet.header.cell(at) + "` is " + held + rest.get());
        return cell;
    }
}
