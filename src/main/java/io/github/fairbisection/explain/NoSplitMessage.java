package io.github.fairbisection.explain;

import io.github.fairbisection.model.Effort;
import io.github.fairbisection.model.Names;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Apart;
import io.github.fairbisection.model.constraint.Conflict;
import io.github.fairbisection.model.constraint.Constraint;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.model.constraint.MinNeighbours;
import io.github.fairbisection.model.constraint.Moves;
import io.github.fairbisection.model.constraint.Sums;
import io.github.fairbisection.solver.Method;
import io.github.fairbisection.solver.Options;
import io.github.fairbisection.solver.Outcome;
import io.github.fairbisection.solver.Reasons;
import io.github.fairbisection.solver.Status;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Words why there is no fair split: the demands that conflict or that were missed, and the remedies that can help. */
record NoSplitMessage(Problem problem, Options options, Outcome outcome, Reasons.NoSplit noSplit, Names names) {
    /** A message names this many demands of one rule that links nodes, so that a chain can be followed. */
    private static final int MOST_LINKS = 100;

    /**
     * A message names this many demands of any other kind. If there are more, it names the first few and counts the
     * rest.
     */
    private static final int MOST_OF_A_KIND = 12;

    private static final int FIRST_FEW = 3;
    private static final List<String> NUMBERS =
            List.of("two", "three", "four", "five", "six", "seven", "eight", "nine");

    /** The sentence that goes with a widened split. Another warning says which windows that split misses. */
    String besideWidenedSplit() {
        Conflict conflict = noSplit.conflict();
        return conflict == null ? "No fair split was found, but none is ruled out." : verdict(conflict);
    }

    /**
     * The message of a call that returns no split: the reason, and then the remedies.
     *
     * @param leastFairCut the best fair cut found, which exceeds {@code maxCut}, in the user's units; null if no fair
     *     split was found
     */
    String withoutSplit(@Nullable String leastFairCut) {
        Conflict conflict = noSplit.conflict();
        List<String> sentences = new ArrayList<>();
        if (conflict != null) {
            sentences.add(verdict(conflict));
            sentences.add(advice(conflict));
        } else {
            sentences.add(
                    outcome.status() == Status.NO_EXACT_SPLIT
                            ? "At `epsilon: 0` no fair split "
                                    + (leastFairCut == null ? "exists" : "stays within `maxCut`")
                                    + ", and none was found in the wider windows."
                            : "No fair split was found" + (leastFairCut == null ? "" : " within `maxCut`")
                                    + ", but none is ruled out.");
            sentences.addAll(missed());
        }
        if (leastFairCut != null) {
            sentences.add("The best fair split found cuts " + leastFairCut + ": raise `maxCut` to that.");
        }
        List<Demand> blamed = conflict == null ? noSplit.missed() : conflict.demands();
        sentences.addAll(remedies(blamed, conflict == null));
        if (noSplit.rulesCanHold() && !options.widen() && leastFairCut == null) {
            sentences.add("With `widen: true` the call returns the split that misses the windows least.");
        }
        return String.join(" ", sentences);
    }

    private String verdict(Conflict conflict) {
        List<String> clauses = clauses(conflict.demands(), MOST_LINKS);
        int last = clauses.size() - 1;
        if (last > 0) {
            return "No fair split exists: " + String.join(", and ", clauses.subList(0, last)) + ", but "
                    + clauses.get(last) + ".";
        }
        int[] heavy = conflict.heavyNodes();
        String because = heavy.length == 0
                ? conflict.demands().size() == 1 ? ", which no split achieves" : ""
                : ", but " + Names.list(heavy, names.node(), "and")
                        + (heavy.length == 1 ? " fits on no side" : " do not all fit");
        return "No fair split exists: " + clauses.get(0) + because + ".";
    }

    private static String advice(Conflict conflict) {
        int count = conflict.demands().size();
        if (!conflict.isMinimal()) {
            return "There was no time to make sure that each of these is needed, so dropping one may not be enough.";
        }
        return count == 1
                ? "Drop or loosen this demand."
                : "Drop one of these " + (count - 2 < NUMBERS.size() ? NUMBERS.get(count - 2) : Phrases.number(count))
                        + ".";
    }

    private List<String> missed() {
        List<Demand> missed = noSplit.missed();
        return missed.isEmpty()
                ? List.of()
                : List.of("The best attempt missed " + Phrases.count(missed.size(), "demand") + ": "
                        + String.join("; ", clauses(missed, MOST_OF_A_KIND)) + ".");
    }

    /**
     * A clause for each demand. The rules that keep nodes together come first, so that the sentence ends with the
     * demands that contradict them.
     */
    private List<String> clauses(List<Demand> demands, int mostLinks) {
        Map<Kind, List<Demand>> byKind = new TreeMap<>(
                Comparator.comparing((Kind kind) -> !ties(kind)).thenComparing(Comparator.naturalOrder()));
        demands.forEach(demand ->
                byKind.computeIfAbsent(demand.kind(), kind -> new ArrayList<>()).add(demand));
        List<String> clauses = new ArrayList<>();
        byKind.forEach((kind, ofKind) -> {
            int most = ties(kind) || kind == Kind.APART ? mostLinks : MOST_OF_A_KIND;
            List<Demand> named = ofKind.size() > most ? ofKind.subList(0, FIRST_FEW) : inChainOrder(ofKind);
            named.forEach(demand -> clauses.add(demand.words(names)));
            if (named.size() < ofKind.size()) {
                clauses.add("there are " + Phrases.number(ofKind.size() - named.size()) + " more such demands");
            }
        });
        return clauses;
    }

    private static boolean ties(Kind kind) {
        return kind == Kind.TOGETHER || kind == Kind.TOGETHER_PROPERTY || kind == Kind.MIN_NEIGHBOURS;
    }

    /**
     * Orders the demands as a chain, such as "a stays with b, b stays with c". One demand leads to another if they
     * share a node.
     */
    private static List<Demand> inChainOrder(List<Demand> demands) {
        List<Demand> left = new ArrayList<>(demands);
        List<Demand> chain = new ArrayList<>();
        while (!left.isEmpty()) {
            Demand next = left.stream()
                    .filter(each -> !chain.isEmpty() && leadsTo(chain.get(chain.size() - 1), each))
                    .findFirst()
                    .or(() -> left.stream()
                            .filter(each -> left.stream().noneMatch(other -> leadsTo(other, each)))
                            .findFirst())
                    .orElse(left.get(0));
            left.remove(next);
            chain.add(next);
        }
        return chain;
    }

    private static boolean leadsTo(Demand from, Demand to) {
        IntList onward = from.constraint() instanceof MinNeighbours rule
                ? rule.neighbours().direct().items(from.number())
                : IntList.of(from.origin().nodes());
        return !from.equals(to) && IntStream.of(to.origin().nodes()).limit(2).anyMatch(onward::contains);
    }

    /**
     * Suggests how to loosen the demands, and how to search harder if a split may exist. It suggests no setting that
     * the call already has.
     */
    private List<String> remedies(List<Demand> demands, boolean mayExist) {
        List<String> remedies = new ArrayList<>();
        if (mayExist && outcome.reasons().timedOut()) {
            remedies.add("a larger `timeLimitSeconds`");
        } else if (mayExist) {
            remedies.add(options.effort() == Effort.STRONG ? "another `randomSeed`" : "`effort: 'strong'`");
            if (options.method() != Method.EXACT) {
                remedies.add("`method: 'exact'`");
            }
        }
        demands.stream()
                .limit(MOST_LINKS)
                .flatMap(demand -> loosening(demand, demands).stream())
                .distinct()
                .forEach(remedies::add);
        return remedies.isEmpty()
                ? List.of()
                : List.of((mayExist ? "Try " : "Or try ") + Names.list(remedies, "or") + ".");
    }

    private Optional<String> loosening(Demand demand, List<Demand> all) {
        Constraint constraint = demand.constraint();
        if (constraint instanceof Moves moves) {
            long least = all.stream()
                    .limit(MOST_OF_A_KIND)
                    .flatMap(each -> each.sums().stream())
                    .mapToLong(moves::leastFor)
                    .max()
                    .orElse(0);
            return Optional.of(least > moves.most() ? "a `maxMoves` of at least " + least : "a larger `maxMoves`");
        }
        if (constraint instanceof Sums) {
            return Optional.of(
                    constraint.key().equals("nodeWeightProperty")
                            ? "a larger `epsilon`, or looser `minSize` and `maxSize` if you gave them"
                            : "a larger tolerance in `" + constraint.key() + "`");
        }
        if (constraint instanceof Counts counts && demand.kind() == Kind.COUNT) {
            return counts.hasGivenSizes(demand.number())
                    ? Optional.of("looser `minSize` and `maxSize`")
                    : Optional.of("a larger `epsilon`").filter(text -> counts.widensWithEpsilon(demand.number()));
        }
        return Optional.of("more sides")
                .filter(text -> constraint instanceof Apart
                        && all.size() > 2
                        && all.stream().allMatch(each -> each.constraint() instanceof Apart));
    }
}
