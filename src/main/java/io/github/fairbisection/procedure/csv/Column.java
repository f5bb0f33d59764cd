package io.github.fairbisection.procedure.csv;

import io.github.fairbisection.store.CallException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A column that the caller wants, and what its cells must hold. Only a {@link Kind#CHOICE} has {@code choices}. */
record Column(String name, Kind kind, Choices choices, boolean mayBeEmpty) {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?");

    /** How R, pandas, spreadsheets and databases write a number that is missing. */
    private static final Pattern NO_NUMBER = Pattern.compile("(?i)NA|#?N/A|NaN|null");

    /** What a column holds. The caller asks for {@code CHOICE} with a list of values, and for the others by name. */
    enum Kind {
        ID,
        TEXT,
        NUMBER,
        WEIGHT,
        CHOICE
    }

    static Column of(String name, @Nullable Object description, Progress progress) {
        if (description instanceof List<?> listed) {
            boolean listsNull = listed.stream().anyMatch(Objects::isNull);
            return new Column(name, Kind.CHOICE, new Choices(listed, progress), listsNull);
        }
        for (Kind kind : Kind.values()) {
            if (kind != Kind.CHOICE
                    && description instanceof String word
                    && kind.name().equalsIgnoreCase(word)) {
                return new Column(name, kind, new Choices(List.of(), progress), kind != Kind.ID);
            }
        }
        throw CallException.mustBe("columns." + name, "'id', 'text', 'number', 'weight' or a list", description);
    }

    /** A value for each of this column's cells in the sheet. */
    List<@Nullable Object> values(List<String> cells, Sheet sheet, Progress progress) {
        if (kind == Kind.WEIGHT && cells.stream().allMatch(String::isEmpty)) {
            return Collections.nCopies(cells.size(), 1L);
        }
        boolean isNumeric = kind == Kind.NUMBER || kind == Kind.WEIGHT;
        NumberStyle style = NumberStyle.of(isNumeric ? cells : List.of(), sheet.separator(), progress);
        Set<String> seen = new HashSet<>();
        List<@Nullable Object> values = new ArrayList<>(cells.size());
        for (String cell : cells) {
            progress.add(1 + cell.length());
            try {
                values.add(value(cell, style, seen));
            } catch (IllegalArgumentException e) {
                String held = cell.isEmpty() ? "empty" : "'" + Sheet.shortened(cell) + "'";
                throw sheet.fault(values.size(), "`" + name + "` is " + held + e.getMessage());
            }
        }
        return values;
    }

    private @Nullable Object value(String cell, NumberStyle style, Set<String> seen) {
        if (cell.isEmpty()) {
            require(mayBeEmpty, ". Fill it in, or remove the row.");
            return null;
        }
        return switch (kind) {
            case TEXT -> cell;
            case ID -> {
                require(seen.add(cell), ", as in an earlier row. Give each row an id of its own.");
                require(!TOTAL.matcher(cell).matches(), ", so the row seems to sum up the others. Remove it.");
                yield cell;
            }
            case CHOICE -> choice(cell);
            case NUMBER, WEIGHT -> NO_NUMBER.matcher(cell).matches() ? null : number(cell, style);
        };
    }

    private String choice(String cell) {
        String choice = choices.find(cell);
        if (choice == null) {
            throw new IllegalArgumentException(", which is not known. " + choices.advice(cell));
        }
        return choice;
    }

    private Number number(String cell, NumberStyle style) {
        Number number = style.parse(cell);
        require(kind == Kind.NUMBER || number.doubleValue() >= 0, ", but a weight must be at least 0.");
        return number;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
