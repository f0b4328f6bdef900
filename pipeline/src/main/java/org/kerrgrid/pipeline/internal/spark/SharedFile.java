package org.kerrgrid.pipeline.internal.spark;

import java.io.IOException;
import java.io.Serializable;
import org.apache.spark.ExceptionFailure;
import org.apache.spark.SparkEnv;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.store.internal.Storage;

/**
 * A file that every task looks for before it starts. A plain path that one machine does not mount would otherwise
 * scatter rows over that machine's own disk. Executors come and go, so asking once would not be enough.
 */
record SharedFile(Storage storage, String path) implements Serializable {
    void requireOnExecutor() throws IOException {
        if (!storage.exists(path)) {
            throw new IOException(SparkEnv.get().blockManager().blockManagerId().host() + complaint());
        }
    }

    private String complaint() {
        return " does not see " + storage.address(path);
    }

    /** Hears of the first task that missed the file, which Spark would otherwise quietly try again elsewhere. */
    final class Witness extends SparkListener {
        private volatile @Nullable String host;

        SharedFile file() {
            return SharedFile.this;
        }

        @Override
        public void onTaskEnd(SparkListenerTaskEnd end) {
            if (end.reason() instanceof ExceptionFailure failure) {
                hear(failure.description());
            }
        }

        void hear(@Nullable String failure) {
            if (failure != null && failure.endsWith(complaint())) {
                host = failure.substring(0, failure.length() - complaint().length());
            }
        }

        void check() throws IOException {
            if (host == null) {
                return;
            } else if (!storage.exists(path)) {
                throw new IOException(
                        storage.address(path) + " is gone; the grid was taken over by another writer, or deleted");
            }
            throw new BadInputException("the executor on " + host + " does not see " + storage.address("")
                    + "; give a directory that every machine mounts, or an address such as hdfs://");
        }
    }
}
