package org.kerrgrid.pipeline.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Test;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.Storage;
import org.kerrgrid.schemas.store.internal.Verification.Problem;
import org.kerrgrid.schemas.store.internal.WriterLock;
import org.kerrgrid.schemas.table.Table;

class HdfsTest extends Builds {
    @Test
    void aGridOnHdfsIsBuiltRefreshedLockedRepairedAndPruned() throws IOException {
        Configuration configuration = new Configuration();
        try (MiniDFSCluster hdfs =
                new MiniDFSCluster.Builder(configuration, temp.resolve("hdfs").toFile()).build()) {
            String address = "hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/grids/test";
            assertThat(build(grid(3), address).computed()).isEqualTo(3);
            assertThat(build(grid(5), address).computed()).isEqualTo(2);
            assertThat(verify(address)).isEmpty();

            try (WriterLock lock = WriterLock.acquire(Storage.at(address))) {
                lock.confirm();
                assertThatThrownBy(() -> build(grid(5), address)).hasMessageContaining("locked");
            }

            assertThat(prune(address)).containsExactly(1);
            FileSystem files = new Path(address).getFileSystem(configuration);
            String lost = StoredGrid.open(address).latest().path(Table.GREEN) + "/part-00000.parquet";
            files.delete(new Path(lost), false);
            assertThat(verify(address)).extracting(Problem::file).containsExactly(lost);
            assertThat(build(grid(5), address).computed()).isBetween(1, 2);
            assertThat(tables(address)).isEqualTo(undisturbed(grid(5)));
        }
    }
}
