package org.kerrgrid.pipeline.internal.submit;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.kerrgrid.BadInputException;
import org.kerrgrid.pipeline.internal.submit.SubmittedCommand.Answer;
import org.kerrgrid.pipeline.internal.submit.SubmittedCommand.Inputs;
import org.kerrgrid.schemas.store.internal.Document;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.Storage;

/**
 * A directory in the grid's work area, through which scripts/submit talks to a driver on another machine. A driver that
 * finds the request there has also proved that it sees the same grid, and not a directory of that name on its own disk.
 */
record Handover(Storage storage) {
    private static final String REQUEST = "request.json";
    private static final String ANSWER = "answer.json";

    static Handover at(String address) {
        return new Handover(Storage.at(address));
    }

    /** Leaves a request in the grid that it names, and returns the address of the handover. */
    static String leave(Inputs inputs) throws IOException {
        GridDirectory directory;
        if (inputs.grid().isEmpty()) {
            directory = GridDirectory.open(inputs.address());
            directory.requireUnpacked();
        } else {
            directory = new GridDirectory(Storage.at(inputs.address()));
            directory.claim();
        }
        String address = directory.storage().address(GridDirectory.WORK + "/submissions/" + UUID.randomUUID());
        Document.write(
                at(address).storage,
                REQUEST,
                Map.of("directory", directory.storage().address(""), "grid", inputs.grid()));
        return address;
    }

    Inputs request() throws IOException {
        Document request = Document.read(storage, REQUEST)
                .orElseThrow(() -> new BadInputException("the driver does not see " + storage.address("")
                        + "; give a directory that every machine mounts"));
        return new Inputs(request.text("directory"), request.text("grid"));
    }

    /** Leaves the answer and what the driver said. It replaces that of an earlier attempt. */
    void reply(Answer answer, String log) throws IOException {
        if (storage.exists(REQUEST)) {
            storage.delete(ANSWER);
            Document.write(storage, ANSWER, Map.of("status", answer.status(), "json", answer.json(), "log", log));
        }
    }

    /** Takes the answer, repeats what the driver said, and clears the handover away. */
    Answer collect(PrintWriter err) throws IOException {
        String grid = request().address();
        Optional<Document> answer = Document.read(storage, ANSWER);
        storage.delete("");
        if (answer.isEmpty()) {
            throw new IOException("the driver left no answer. It did not start, was killed, or does not see " + grid
                    + " or kerrgrid-spark.jar, which every machine must reach; the cluster has its log");
        }
        err.print(answer.get().text("log"));
        err.flush();
        return new Answer((int) answer.get().number("status"), answer.get().text("json"));
    }
}
