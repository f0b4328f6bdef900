package org.kerrgrid.pipeline.internal.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.schemas.internal.export.Format;
import org.kerrgrid.schemas.internal.export.TableWriter;
import org.kerrgrid.schemas.store.internal.Failures;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Table;

/** One query of a snapshot. Executors answer it, and the rows pass through the driver a partition at a time. */
public final class Query {

    private final Cluster cluster;
    private final List<Column> columns;
    private final Dataset<Row> rows;

    private Query(Cluster cluster, List<Column> columns, Dataset<Row> rows) {
        this.cluster = cluster;
        this.columns = columns;
        this.rows = rows;
    }

    /** Checks a query and finds its columns, without running it. */
    public static Query of(Cluster cluster, GridDirectory directory, ManifestFile manifest, String sql, Format format)
            throws IOException {
        SparkSession session = cluster.sql();
        try {
            ReadOnly.requireStatement(session, sql);
            Views.register(session, directory, manifest);
            Dataset<Row> answer = analyse(session, sql);
            ReadOnly.requireNoProgram(answer.queryExecution().analyzed());
            StructField[] fields = answer.schema().fields();
            List<Column> columns = Arrays.stream(fields)
                    .map(field -> new Column(field.name(), typeOf(field.dataType(), format), "", ""))
                    .toList();
            if (format != Format.CSV
                    && columns.stream().map(Column::name).distinct().count() < columns.size()) {
                throw new BadInputException("two columns of the answer have the same name; rename one with AS");
            }
            // Columns are named by position, since an answer's own names may repeat or hold any character.
            Dataset<Row> numbered = answer.toDF(
                    IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new));
            return new Query(
                    cluster,
                    columns,
                    numbered.select(IntStream.range(0, fields.length)
                            .mapToObj(i -> numbered.col("c" + i)
                                    .cast(Views.typeOf(columns.get(i).type())))
                            .toArray(org.apache.spark.sql.Column[]::new)));
        } catch (AnalysisException e) {
            throw new BadInputException(
                    "the query is not valid: " + e.getSimpleMessage().strip() + "\nThe tables are "
                            + String.join(
                                    ", ",
                                    manifest.tables().stream().map(Table::label).toList())
                            + "; DESCRIBE points lists the columns of one",
                    e);
        }
    }

    /** Declares what Scala throws without saying so. */
    private static Dataset<Row> analyse(SparkSession session, String sql) throws AnalysisException {
        return session.sql(sql);
    }

    /** Truth values are true and false in CSV, and otherwise 1 and 0. What has no type of its own here is text. */
    private static Column.Type typeOf(DataType type, Format format) {
        if (type.equals(DataTypes.LongType)) {
            return Column.Type.LONG;
        } else if (List.of(DataTypes.IntegerType, DataTypes.ShortType, DataTypes.ByteType)
                        .contains(type)
                || (type.equals(DataTypes.BooleanType) && format != Format.CSV)) {
            return Column.Type.INT;
        } else if (type instanceof NumericType) {
            return Column.Type.DOUBLE;
        }
        return type instanceof ArrayType array && array.elementType() instanceof NumericType
                ? Column.Type.DOUBLE_LIST
                : Column.Type.STRING;
    }

    public List<Column> columns() {
        return columns;
    }

    /** Runs the query. */
    public void writeTo(TableWriter writer) throws IOException {
        cluster.call(() -> {
            try {
                for (Iterator<Row> all = rows.toLocalIterator(); all.hasNext(); ) {
                    writer.write(values(all.next()));
                }
                return writer;
            } catch (Exception e) {
                requireNoDataError(e);
                throw e;
            }
        });
    }

    private @Nullable Object[] values(Row row) {
        @Nullable Object[] values = new Object[columns.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = row.get(i);
            if (values[i] != null && columns.get(i).type() == Column.Type.DOUBLE_LIST) {
                List<Object> items = new ArrayList<>(row.getList(i));
                if (items.contains(null)) {
                    throw new BadInputException("the list " + columns.get(i).name()
                            + " holds a null, which cannot be written; use array_compact");
                }
                values[i] = items;
            }
        }
        return values;
    }

    /** The SQL standard's class 22 holds errors such as a division by zero, which are the query's and not the cluster's. */
    private static void requireNoDataError(Exception failure) {
        Failures.causes(failure).forEach(cause -> {
            if (cause instanceof SparkThrowable error
                    && String.valueOf(error.getSqlState()).startsWith("22")) {
                throw new BadInputException("the query failed: " + Failures.describe(cause), failure);
            }
        });
    }
}
