import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.proxsplit.api.solve.Monitor;
import org.proxsplit.api.study.Report;
import org.proxsplit.spark.SparkProxsplit;

/**
 * Fits one cached DataFrame with proxsplit and with MLlib, to the same objective. It takes the master's URL, the rows, the features and the number of timed
 * runs. MLlib is stopped at the first of its iterations that is within 1e-6 of our lower bound, which it could not know by itself.
 */
final class LogisticOnSpark {
    private static final double GAP = 1e-6;
    private static final double WEIGHT = 1e-3;

    private LogisticOnSpark() {}

    public static void main(String[] arguments) throws IOException {
        int rows = Integer.parseInt(arguments[1]);
        int runs = Integer.parseInt(arguments[3]);
        String[] names = IntStream.range(0, Integer.parseInt(arguments[2])).mapToObj(j -> "x" + j).toArray(String[]::new);
        try (SparkSession session = SparkSession.builder().master(arguments[0]).appName("logistic").getOrCreate()) {
            Dataset<Row> table = table(session, rows, names);
            Dataset<Row> vectors = new VectorAssembler().setInputCols(names).setOutputCol("features").transform(table).select("label", "features").cache();
            vectors.count();

            // MLlib divides the loss by the number of rows, and shares one weight between l1 and l2.
            String weight = Double.toString(WEIGHT * rows / 2);
            Map<String, String> keys = Map.of("loss", "logistic", "l1", weight, "l2", weight, "intercept", "true");
            Supplier<Report> ours = () -> new SparkProxsplit(session).fit(table, "label", keys, Monitor.NONE);
            Report report = ours.get();
            double target = report.solution().certificate().lowerBound() * (1 + GAP) / rows;
            LogisticRegression peer = new LogisticRegression().setRegParam(WEIGHT).setElasticNetParam(0.5).setStandardization(false).setTol(0);
            double[] history = peer.setMaxIter(300).fit(vectors).summary().objectiveHistory();
            int steps = IntStream.range(0, history.length).filter(k -> history[k] <= target).findFirst().orElse(history.length);
            LogisticRegressionModel model = peer.setMaxIter(steps).fit(vectors);
            double[] x = report.solution().certificate().point().x();

            System.out.println("ANSWER" + List.of(
                    seconds(ours::get, runs),
                    seconds(() -> peer.fit(vectors), runs),
                    ((Map<?, ?>) report.facts().get("spark")).get("rounds"),
                    steps,
                    objective(table, names, x, (Double) report.facts().get("intercept")) / target,
                    objective(table, names, model.coefficients().toArray(), model.intercept()) / target));
        }
    }

    /** Any two features have a correlation of one half, and ten of them matter. */
    private static Dataset<Row> table(SparkSession session, int rows, String[] names) {
        String signal = IntStream.range(0, 10).mapToObj(j -> (j % 2 == 0 ? "+" : "-") + names[j]).collect(Collectors.joining());
        return session.range(0, rows, 1, 2)
                .selectExpr("randn(0) as common")
                .selectExpr(IntStream.range(0, names.length).mapToObj(j -> "common + randn(%d) as %s".formatted(10 * j + 10, names[j])).toArray(String[]::new))
                .selectExpr("*", "cast(rand(5) < 1 / (1 + exp(1 + (%s) / 2)) as double) as label".formatted(signal))
                .cache();
    }

    private static double objective(Dataset<Row> table, String[] names, double[] x, double intercept) {
        String terms = IntStream.range(0, x.length).mapToObj(j -> x[j] + "D * " + names[j]).collect(Collectors.joining(", "));
        double loss = table.selectExpr("label", "aggregate(array(%s), %sD, (sum, term) -> sum + term) as eta".formatted(terms, intercept))
                .selectExpr("avg(log1p(exp(eta)) - label * eta)")
                .first()
                .getDouble(0);
        return loss + WEIGHT / 2 * Arrays.stream(x).map(value -> Math.abs(value) + value * value / 2).sum();
    }

    private static double seconds(Runnable fit, int runs) {
        double[] times = new double[runs];
        for (int k = 0; k < runs; k++) {
            long start = System.nanoTime();
            fit.run();
            times[k] = (double) (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(times);
        return times[runs / 2];
    }
}
