package org.kerrgrid.pipeline.internal.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.store.internal.DataFile;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import org.kerrgrid.schemas.store.internal.Storage;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Table;

/** The tables of a snapshot in Spark SQL. */
public final class Views {
    private Views() {}

    /** Makes a view of each table, under the table's name. */
    public static void register(SparkSession session, GridDirectory directory, ManifestFile manifest)
            throws IOException {
        for (Table table : Table.values()) {
            session.catalog().dropTempView(table.label());
        }
        for (Table table : manifest.tables()) {
            read(session, directory.storage(), manifest, table).createOrReplaceTempView(table.label());
        }
    }

    /** The files that the manifest lists, and no stray one. A column that they lack is null, as for every reader. */
    private static Dataset<Row> read(SparkSession session, Storage storage, ManifestFile manifest, Table table)
            throws IOException {
        List<String> paths = new ArrayList<>();
        for (DataFile file : manifest.files(table)) {
            Optional<String> problem = file.checkLength(storage);
            if (problem.isPresent()) {
                throw new BadInputException(
                        storage.address(file.path()) + " " + problem.get() + "; `kerrgrid build` repairs it");
            }
            paths.add(literal(storage.address(file.path())));
        }
        StructType schema = new StructType();
        for (Column column : table.columns()) {
            schema = schema.add(column.name(), typeOf(column.type()), true, column.description());
        }
        return session.read()
                .schema(schema)
                .option("parquet.page.verify-checksum.enabled", true)
                .parquet(paths.toArray(String[]::new));
    }

    /** Spark reads an address as a pattern, and one without a scheme as being on Hadoop's default file system. */
    private static String literal(String address) {
        return (address.startsWith("/") ? "file:" : "") + address.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
    }

    static DataType typeOf(Column.Type type) {
        return switch (type) {
            case DOUBLE -> DataTypes.DoubleType;
            case INT -> DataTypes.IntegerType;
            case LONG -> DataTypes.LongType;
            case STRING -> DataTypes.StringType;
            case DOUBLE_LIST -> DataTypes.createArrayType(DataTypes.DoubleType);
        };
    }
}
