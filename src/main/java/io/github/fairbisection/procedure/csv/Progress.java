package io.github.fairbisection.procedure.csv;

/** Counts work in characters, and asks at regular intervals whether the transaction was terminated. */
final class Progress {
    static final int STEP = 1 << 14;

    private final Runnable terminationCheck;
    private long sinceCheck;

    Progress(Runnable terminationCheck) {
        this.terminationCheck = terminationCheck;
    }

    void add(int characters) {
        sinceCheck += characters;
        if (sinceCheck >= STEP) {
            sinceCheck = 0;
            terminationCheck.run();
        }
    }
}
