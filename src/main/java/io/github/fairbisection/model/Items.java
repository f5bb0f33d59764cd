package io.github.fairbisection.model;

import io.github.fairbisection.model.constraint.Formula;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The things that nodes share: the nets of a hypergraph. Each adds its weight to the cut for every side beyond the
 * first that holds one of its members, which the field calls the connectivity metric.
 *
 * @param members the nodes of each item: at least two, ascending and without repeats
 * @param weights one for each item, at least 0 and in the graph's unit; null for 1 each
 */
public record Items(Buckets members, long @Nullable [] weights) implements Term {
    public static final Items NONE = new Items(new Buckets(new int[1], new int[0]), null);

    public int count() {
        return members.count();
    }

    public int membershipCount() {
        return members.start(count());
    }

    public long weight(int item) {
        return weights == null ? 1 : weights[item];
    }

    @Override
    public String key() {
        return "via";
    }

    /** An item pays for each side that holds a member, but not for the side of its first member. */
    @Override
    public void encode(Formula formula, Charges charges) {
        for (int item = 0; item < count(); item++) {
            for (int side = 0; side < formula.sides(); side++) {
                int paid = charges.add(weight(item));
                int first = formula.on(members.item(item, 0), side);
                for (int i = 1; i < members.size(item); i++) {
                    formula.clause(Formula.not(formula.on(members.item(item, i), side)), first, paid);
                }
            }
        }
    }

    @Override
    public long cut(int[] sides, int sideCount) {
        int[] lastItem = new int[count() == 0 ? 0 : sideCount];
        Arrays.fill(lastItem, -1);
        long cut = 0;
        for (int item = 0; item < count(); item++) {
            int touched = 0;
            for (int i = members.start(item); i < members.end(item); i++) {
                int side = sides[members.items()[i]];
                touched += lastItem[side] == item ? 0 : 1;
                lastItem[side] = item;
            }
            cut += (touched - 1) * weight(item);
        }
        return cut;
    }

    @Override
    public long largestCut(int sideCount) {
        long cut = 0;
        for (int item = 0; item < count(); item++) {
            cut += (Math.min(sideCount, members.size(item)) - 1) * weight(item);
        }
        return cut;
    }
}
