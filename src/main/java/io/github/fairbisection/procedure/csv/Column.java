package io.github.fairbisection.procedure.csv;

import io.github.fairbisection.store.CallException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column that the caller wants, and what its cells must hold. Only a {@link Kind#CHOICE} has {@code choices}. */
record Column(String name, String header, Pattern headers, Kind kind, Choices choices, boolean mayBeEmpty) {
    private static final String FORMS = "'id', 'text', 'number', 'weight', 'ids', 'texts' or a list of strings";
    private static final Pattern GAPS = Pattern.compile("[\\h\\v_]");

    /** The number in a header such as {@code Choice #2} or {@code 2nd choice}. */
    private static final String NUMBER = "(\\p{Punct}?\\d+(st|nd|rd|th)?\\p{Punct}?)?";

    /** The caller asks for {@code CHOICE} with a list of values, and for the others by name. */
    enum Kind {
        ID,
        TEXT,
        NUMBER,
        WEIGHT,
        IDS,
        TEXTS,
        CHOICE;

        boolean isList() {
            return this == IDS || this == TEXTS;
        }
    }

    static Column of(String name, String header, @Nullable Object wish) {
        Kind kind = Stream.of(Kind.values())
                .filter(one -> one == Kind.CHOICE ? wish instanceof List : ("" + wish).equalsIgnoreCase("" + one))
                .findFirst()
                .orElseThrow(() -> CallException.mustBe("columns." + name, FORMS, wish));
        List<?> listed = wish instanceof List<?> list ? list : List.of();
        String number = kind.isList() ? NUMBER : "";
        Pattern headers = Pattern.compile(number + Pattern.quote(plain(Row.clean(header))) + number);
        boolean mayBeEmpty = kind == Kind.CHOICE ? listed.stream().anyMatch(Objects::isNull) : kind != Kind.ID;
        return new Column(name, header, headers, kind, new Choices(listed.stream()), mayBeEmpty);
    }

    /** The places at which a row has this column's header. Case, spaces and underscores do not matter. */
    int[] places(Row row) {
        IntStream all = IntStream.range(0, row.cells().size());
        return all.filter(place -> headers.matcher(plain(row.cell(place))).matches())
                .toArray();
    }

    private static String plain(String header) {
        return GAPS.matcher(header).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
