package io.github.fairbisection.run;

/**
 * One round of a local search in synchronous sub-rounds. Within each, the threads choose for all its elements from the
 * same state, and the choices are then carried out in order. The outcome is the same on any number of threads. A round
 * with too little work for threads carries out each choice at once.
 */
public final class SubRounds {
    private static final int COUNT = 12;

    /** The least work, in visits of an arc, for which threads pay. */
    private static final long WORTH_THREADS = 1_200_000;

    private SubRounds() {}

    /** The two halves of the work on one element. */
    public interface Step {
        /**
         * Chooses an action for an element, or returns a negative number for none. It runs in parallel, so it must
         * write nothing that another element's choice reads.
         */
        int choose(int worker, int index);

        /** Carries out a choice. It is stale if others may have been carried out since it was made. */
        void commit(int index, int choice, boolean stale);
    }

    public static boolean usesThreads(long work) {
        return work >= WORTH_THREADS;
    }

    /** Runs one round over the indices below {@code length}. Once time is up, it may skip the later ones. */
    public static void run(Run run, int length, long work, Step step) {
        if (!usesThreads(work)) {
            for (int index = 0; index < length; index++) {
                run.pollAt(index);
                int choice = step.choose(0, index);
                if (choice >= 0) {
                    step.commit(index, choice, false);
                }
            }
            return;
        }
        int[] choices = new int[length / COUNT + 1];
        for (int start = 0; start < length && !run.expired(); start += choices.length) {
            int first = start;
            int count = Math.min(choices.length, length - start);
            new Chunks(run, count, work / COUNT).forEach((worker, chunk, from, to) -> {
                for (int i = from; i < to; i++) {
                    choices[i] = step.choose(worker, first + i);
                }
            });
            for (int i = 0; i < count; i++) {
                if (choices[i] >= 0) {
                    step.commit(first + i, choices[i], true);
                }
            }
        }
    }
}
