package org.kerrgrid.pipeline.internal.compute;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.pipeline.internal.results.WorkArea;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.point.MultipoleTask;
import org.kerrgrid.schemas.store.internal.Document;
import org.kerrgrid.schemas.store.internal.Part;
import org.kerrgrid.schemas.store.internal.PartWriter;
import org.kerrgrid.schemas.store.internal.PointWriter;

/**
 * One multipole of a split point. Its rows and its result are kept in the work area, where a later attempt finds them,
 * so a point that takes hours survives a kill or a deadline.
 *
 * @param directory the same for every attempt at this task, in every run
 */
record MultipoleWork(PointRequest point, MultipoleTask task, String directory)
        implements Cluster.Task<Job, MultipoleWork.TaskEnd> {
    private static final String RESULT = "result";

    /** The classes that a stored result may hold. */
    private static final ObjectInputFilter PLAIN_VALUES = ObjectInputFilter.Config.createFilter(
            "maxdepth=32;org.kerrgrid.**;org.hipparchus.complex.*;java.lang.*;java.util.*;!*");

    sealed interface TaskEnd extends Serializable {}

    record Done(Part rows, MultipoleTask.Result result) implements TaskEnd {}

    record Failed(String message) implements TaskEnd {}

    /** The deadline came first. */
    record Skipped() implements TaskEnd {}

    @Override
    public TaskEnd run(Job job) throws IOException {
        for (String attempt : WorkArea.attempts(job.storage(), directory)) {
            Optional<Document> receipt = WorkArea.receipt(job.storage(), attempt);
            if (receipt.isPresent()) {
                Part rows = Part.from(receipt.get());
                MultipoleTask.Result result = decode(receipt.get().text(RESULT));
                if (result != null && rows.intact(job.storage())) {
                    return new Done(rows, result);
                }
            }
        }
        return job.deadline().passed() ? new Skipped() : compute(job);
    }

    private TaskEnd compute(Job job) throws IOException {
        try (PartWriter part = job.newPart(directory)) {
            PointWriter sink = point.writer(part);
            List<String> failure = new ArrayList<>();
            MultipoleTask.Result result = job.timed(sink, () -> task.run(sink), failure::add);
            return result == null
                    ? new Failed(failure.get(0))
                    : new Done(WorkArea.commit(job.storage(), part, Map.of(RESULT, encode(result))), result);
        }
    }

    private static String encode(MultipoleTask.Result result) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(result);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    /** The result, or null if it was stored by a release whose classes differ. */
    private static MultipoleTask.@Nullable Result decode(String text) {
        try (ObjectInputStream in = new ObjectInputStream(
                new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
            in.setObjectInputFilter(PLAIN_VALUES);
            return in.readObject() instanceof MultipoleTask.Result result ? result : null;
        } catch (IOException | ClassNotFoundException e) {
            return null;
        }
    }
}
