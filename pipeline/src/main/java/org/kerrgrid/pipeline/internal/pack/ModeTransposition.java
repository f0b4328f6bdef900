package org.kerrgrid.pipeline.internal.pack;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.amplitudes.WaveHarmonic;
import org.kerrgrid.surrogate.internal.pack.ModeCompression;
import org.kerrgrid.surrogate.internal.pack.ModeValues;

/** Gathers the values of each mode from the view {@code amplitudes}, and compresses its series on the executors. */
final class ModeTransposition {
    /** This is {@link SphericalProjection#project} in SQL, then a sum over l at each point, then a list for each mode. */
    private static final String BY_MODE = """
            with spheroidal as (
              select /*+ broadcast(packed_points) */ point, p, m, n, first_degree, couplings,
                     k + if(x < 0, -m, m) as polar,
                     if(x < 0 and m %% 2 = 1, -1, 1) * z_inf_re / (omega * omega) as re,
                     if(x < 0 and m %% 2 = 1, -1, 1) * z_inf_im / (omega * omega) as im
              from amplitudes join packed_points using (a, p, e, x)
              where omega != 0 and (m > 0 or k > 0 or (k = 0 and n > 0))),
            spherical as (
              select m, polar, n, first_degree + place as degree, point, sum(b * re) as re, sum(b * im) as im
              from spheroidal lateral view posexplode(couplings) as place, b
              where abs(b) * sqrt(re * re + im * im) * p > %s
              group by 1, 2, 3, 4, 5)
            select m, polar, n, degree, collect_list(struct(point, re, im))
            from spherical group by 1, 2, 3, 4
            """.formatted(SphericalProjection.NEGLIGIBLE_IN_PACKS);

    private ModeTransposition() {}

    static List<ModeCompression.Compressed> run(
            SparkSession spark, JavaSparkContext context, ModeCompression compression) {
        List<OrbitKey> orbits = compression.points();
        List<Row> points = IntStream.range(0, orbits.size())
                .mapToObj(i -> RowFactory.create(
                        i,
                        orbits.get(i).a(),
                        orbits.get(i).p(),
                        orbits.get(i).e(),
                        orbits.get(i).x()))
                .toList();
        spark.createDataFrame(points, StructType.fromDDL("point int, a double, p double, e double, x double"))
                .createOrReplaceTempView("packed_points");
        Broadcast<ModeCompression> shared = context.broadcast(compression);
        return spark.sql(BY_MODE).javaRDD().map(new CompressRow(shared)).collect();
    }

    /** Turns a row of the query into the series of its mode. */
    private record CompressRow(Broadcast<ModeCompression> compression)
            implements Function<Row, ModeCompression.Compressed> {
        @Override
        public ModeCompression.Compressed call(Row mode) {
            ModeValues values = new ModeValues();
            mode.<Row>getList(4).stream()
                    .sorted(Comparator.comparingInt(value -> value.getInt(0)))
                    .forEachOrdered(value -> values.add(value.getInt(0), value.getDouble(1), value.getDouble(2)));
            SphericalMode key =
                    new SphericalMode(mode.getInt(3), new WaveHarmonic(mode.getInt(0), mode.getInt(1), mode.getInt(2)));
            return compression.value().compress(key.packed(), values);
        }
    }
}
