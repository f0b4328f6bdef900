package org.kerrgrid.schemas.store.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.kerrgrid.BadInputException;

/**
 * The right to change a grid, as a lease that needs no atomic operation from the store.
 *
 * <p>A writer first announces itself with a file of its own, then lists the directory, and withdraws if it sees another
 * that is alive. Of two writers, at least one sees the other. A writer is dead if its process has ended, which can be
 * seen on the same machine, or if it has not touched its heartbeat file for the length of the lease, by the store's
 * clock. Its file is then deleted, from which a writer that was only asleep learns that it must stop. Both files are empty, so
 * a full disk can still be pruned.
 */
public final class WriterLock implements Closeable {
    private static final Duration LEASE = Duration.ofMinutes(2);
    private static final int BEATS_PER_LEASE = 12;

    /** Two writers that start together both withdraw; each tries again after a random pause. */
    private static final int ATTEMPTS = 4;

    private static final int MAX_PAUSE_MILLIS = 300;
    private static final String OWNER = ".lock";
    private static final String BEAT = ".beat";

    private final Storage storage;
    private final Duration lease;
    private final String id;
    private final ScheduledExecutorService heart = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "kerrgrid-lock");
        thread.setDaemon(true);
        return thread;
    });
    private volatile boolean lost;

    private WriterLock(Storage storage, LocalProcess process, Duration lease) {
        id = process.label() + "_" + UUID.randomUUID();
        this.storage = storage;
        this.lease = lease;
    }

    /** Takes the lock, or throws a {@link BadInputException} that names its holder. */
    public static WriterLock acquire(Storage storage) throws IOException {
        return acquire(storage, LocalProcess.current(), LEASE);
    }

    /** Takes the lock, and waits up to so many seconds for another writer to end or to lapse. */
    public static WriterLock acquire(Storage storage, double waitSeconds) throws IOException {
        long start = System.nanoTime();
        while (true) {
            try {
                return acquire(storage);
            } catch (BadInputException held) {
                if (1e-9 * (System.nanoTime() - start) >= waitSeconds) {
                    throw held;
                }
            }
        }
    }

    static WriterLock acquire(Storage storage, LocalProcess process, Duration lease) throws IOException {
        for (int attempt = 1; ; attempt++) {
            WriterLock lock = new WriterLock(storage, process, lease);
            Optional<String> rival;
            try {
                storage.touch(path(lock.id, OWNER));
                rival = lock.findRival();
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
            if (rival.isEmpty()) {
                long period = lease.toMillis() / BEATS_PER_LEASE;
                var unused = lock.heart.scheduleWithFixedDelay(lock::beat, period, period, TimeUnit.MILLISECONDS);
                return lock;
            }
            lock.close();
            if (attempt == ATTEMPTS) {
                throw new BadInputException(storage.address("") + " is locked by another writer (" + rival.get()
                        + "); wait for it to end. The lock of a killed writer lapses by itself within "
                        + lease.toSeconds() + " s");
            }
            pause();
        }
    }

    /** Clears away dead writers and describes a live one, if there is any. */
    private Optional<String> findRival() throws IOException {
        Map<String, Long> lastSeen = new HashMap<>();
        for (Storage.Entry entry : storage.list(GridDirectory.LOCKS)) {
            if (entry.name().endsWith(OWNER) || entry.name().endsWith(BEAT)) {
                lastSeen.merge(entry.name().substring(0, entry.name().lastIndexOf('.')), entry.modified(), Math::max);
            }
        }
        Long now = lastSeen.remove(id);
        if (now == null) {
            throw new IOException("a new file is not listed in " + storage.address(GridDirectory.LOCKS)
                    + "; kerrgrid needs a store with consistent listings");
        }
        for (Map.Entry<String, Long> other : lastSeen.entrySet()) {
            long silence = Math.max(0, now - other.getValue());
            Optional<LocalProcess> process = LocalProcess.parse(other.getKey());
            if (process.isPresent()) {
                if (silence <= lease.toMillis() && !process.get().hasEnded()) {
                    return Optional.of(process.get() + ", last heard of " + silence / 1000 + " s ago");
                }
                remove(other.getKey());
            }
        }
        return Optional.empty();
    }

    private synchronized void beat() {
        try {
            if (!heart.isShutdown()) {
                confirm();
            }
        } catch (IOException | RuntimeException e) {
            // A short outage of the store must not end the heartbeat; a lost lock is reported by check().
        }
    }

    /** Asks the store whether the lock is still held, and renews it. To be called before each lasting change. */
    public synchronized void confirm() throws IOException {
        lost = !isHeld();
        check();
        storage.touch(path(id, BEAT));
    }

    public boolean isHeld() throws IOException {
        return storage.exists(file());
    }

    /** The path of a file that exists for as long as this writer holds the lock, and only in this grid. */
    public String file() {
        return path(id, OWNER);
    }

    /** Throws if the heartbeat has found the lock taken away. */
    public void check() throws IOException {
        if (lost) {
            throw new IOException("the lock was taken over by another writer while this one was silent");
        }
    }

    @Override
    public synchronized void close() throws IOException {
        heart.shutdown();
        remove(id);
    }

    private void remove(String writer) throws IOException {
        storage.delete(path(writer, OWNER));
        storage.delete(path(writer, BEAT));
    }

    private static String path(String writer, String suffix) {
        return GridDirectory.LOCKS + "/" + writer + suffix;
    }

    private static void pause() throws InterruptedIOException {
        try {
            Thread.sleep(ThreadLocalRandom.current().nextInt(MAX_PAUSE_MILLIS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for the lock");
        }
    }
}
