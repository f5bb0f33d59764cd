package io.github.fairbisection.experiment;

import io.github.fairbisection.run.Run;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Least squares of an outcome on an intercept and some regressors, to predict the outcome at one point. It keeps only
 * the cross products, so leaving out a block of rows costs no more than reading that block.
 */
final class Regression {
    /** Each regressor's sum of squares is raised by this part, so that regressors that repeat each other do no harm. */
    private static final double RIDGE = 1e-10;

    /**
     * One column of the regression.
     *
     * @param target its value at the point to predict
     * @param penalty the weight of its squared slope in the sum that is made least
     */
    record Regressor(IntToDoubleFunction values, double target, double penalty) {}

    private final Run run;
    private final int size;

    /** The intercept, the regressors and then the outcome. All but the first are centred, to keep the sums precise. */
    private final IntToDoubleFunction[] columns;

    private final double outcomeMean;
    private final RealVector point;
    private final RealMatrix products;

    Regression(int[] rows, List<Regressor> regressors, IntToDoubleFunction outcome, Run run) {
        this.run = run;
        this.size = regressors.size() + 1;
        this.columns = new IntToDoubleFunction[size + 1];
        this.point = new ArrayRealVector(size, 1);
        this.outcomeMean = mean(rows, outcome);
        columns[0] = row -> 1;
        columns[size] = row -> outcome.applyAsDouble(row) - outcomeMean;
        for (int i = 1; i < size; i++) {
            run.poll();
            Regressor regressor = regressors.get(i - 1);
            double mean = mean(rows, regressor.values);
            columns[i] = row -> regressor.values.applyAsDouble(row) - mean;
            point.setEntry(i, regressor.target - mean);
        }
        this.products = crossProducts(IntList.of(rows));
        for (int i = 1; i < size; i++) {
            double squares = products.getEntry(i, i);
            if (squares < Double.MIN_NORMAL / RIDGE) {
                // A regressor that does not vary has no slope, and no say in the prediction.
                products.setEntry(i, i, 1);
                point.setEntry(i, 0);
            } else {
                products.addToEntry(i, i, RIDGE * squares + regressors.get(i - 1).penalty);
            }
        }
    }

    /** The prediction of a fit to all rows but these. */
    double predictionWithout(IntList rows) {
        RealMatrix rest = products.subtract(crossProducts(rows));
        return outcomeMean + weights(rest).dotProduct(rest.getColumnVector(size).getSubVector(0, size));
    }

    /** The variance of the prediction if the outcome is independent noise of variance 1. */
    double leverage() {
        return weights(products).dotProduct(point);
    }

    private RealVector weights(RealMatrix sums) {
        return new LUDecomposition(sums.getSubMatrix(0, size - 1, 0, size - 1), 0)
                .getSolver()
                .solve(point);
    }

    private RealMatrix crossProducts(IntList rows) {
        double[][] sums = new double[size + 1][size + 1];
        double[] row = new double[size + 1];
        for (int index = 0; index < rows.size(); index++) {
            run.pollAt(index);
            for (int i = 0; i <= size; i++) {
                row[i] = columns[i].applyAsDouble(rows.getInt(index));
            }
            for (int i = 0; i <= size; i++) {
                for (int j = 0; j <= size; j++) {
                    sums[i][j] += row[i] * row[j];
                }
            }
        }
        return MatrixUtils.createRealMatrix(sums);
    }

    /** The mean of equal values is exactly that value, so that centring leaves exactly 0. */
    private static double mean(int[] rows, IntToDoubleFunction values) {
        DoubleSummaryStatistics all = statistics(rows, values);
        return all.getMin() == all.getMax() ? all.getMin() : all.getAverage();
    }

    /** Sums up some rows' values, without those that are NaN. */
    static DoubleSummaryStatistics statistics(int[] rows, IntToDoubleFunction values) {
        return IntStream.of(rows).mapToDouble(values).filter(Double::isFinite).summaryStatistics();
    }
}
