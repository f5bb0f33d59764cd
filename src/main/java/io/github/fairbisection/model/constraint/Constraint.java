package io.github.fairbisection.model.constraint;

import io.github.fairbisection.model.Names;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Something that a split must meet. It consists of demands, which are the pieces that a caller can drop one by one: a
 * pair of {@code apart}, one node's pin, one group's window. A constraint numbers its own demands. Immutable.
 */
public sealed interface Constraint
        permits Domains, Counts, Sums, Together, Apart, MinNeighbours, Connected, Moves, MaxCut {

    /** What a demand is about, under the name that the user sees. */
    enum Kind {
        PIN("fixedProperty"),
        TOGETHER("together"),
        TOGETHER_PROPERTY("togetherProperty"),
        APART("apart"),
        MIN_NEIGHBOURS("minNeighbours"),
        CONNECTED("connected"),
        MAX_MOVES("maxMoves"),
        // The order matters: the kinds before this one are rules, and the kinds after it are windows.
        MAX_CUT("maxCut"),
        SUM("sum"),
        MEAN("mean"),
        DEGREE("degree"),
        QUOTA("quota"),
        COUNT("count");

        private final String text;

        Kind(String text) {
            this.text = text;
        }

        public String text() {
            return text;
        }

        /** Whether demands of this kind are rules, which {@code widen} never relaxes. */
        public boolean isRule() {
            return compareTo(MAX_CUT) < 0;
        }

        /** Whether demands of this kind are windows, which {@code widen} may relax. */
        public boolean isWindow() {
            return compareTo(MAX_CUT) > 0;
        }
    }

    /** An operation that must handle every type of constraint. */
    interface Visitor {
        void visit(Domains domains);

        void visit(Counts counts);

        void visit(Sums sums);

        void visit(Together together);

        void visit(Apart apart);

        void visit(MinNeighbours minNeighbours);

        void visit(Connected connected);

        void visit(Moves moves);

        void visit(MaxCut maxCut);
    }

    void accept(Visitor visitor);

    /** The key of the configuration that asks for this constraint. */
    String key();

    /** The numbers of its demands. */
    IntStream demands();

    /** The numbers of the demands that a split breaks. It takes near linear time. */
    IntStream brokenBy(int[] sides, int sideCount);

    Origin origin(int demand);

    /** A demand as a clause in the user's words, such as "a and b must be apart". */
    String words(int demand, Names names);

    /** The nodes whose demands a message should name right after this one, so that a chain of demands can be followed. */
    default IntList onward(int demand) {
        return IntList.of(origin(demand).nodes());
    }

    /**
     * A change to the call that loosens a demand, in words such as "more sides"; empty if dropping it is the only one.
     *
     * @param blamed the demands that conflict, or that the best attempt missed
     */
    default Optional<String> remedy(int demand, List<Demand> blamed) {
        return Optional.empty();
    }

    /** Adds a demand to a Boolean formula. Every split that meets the demand must satisfy what is added. */
    void encode(int demand, Formula formula);

    /**
     * Tells what a demand asks of the sides that it singles out. A split still meets the demand when two sides exchange
     * all their nodes, if both sides are given equal values or neither is given one.
     */
    void singleOut(int demand, ObjIntConsumer<Object> askedOfSide);

    /**
     * What a prover may use in place of this constraint if it knows only pins, intervals on counts, and sums. Every
     * split that meets this constraint must meet the result. If nothing is lost, the result is this very object.
     */
    Optional<Constraint> relaxation(int sideCount);

    /** The windows on sums that follow from a demand. Counting arguments use them to refute it without a formula. */
    default List<SideSums> sums(int demand) {
        return List.of();
    }
}
