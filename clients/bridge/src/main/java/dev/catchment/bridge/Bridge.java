package dev.catchment.bridge;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Progress;
import dev.catchment.solver.Stage;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@link Message}s on standard input and output, several at a time, and ends when its input does.
 *
 * <ul>
 *   <li>{@code solve} takes what {@link Solution#of} does, gives the result's JSON, and keeps the solution.
 *   <li>{@code file} takes the number of a {@code solve} and a file's name, and gives the file.
 *   <li>{@code index} takes what {@link Lookup#of} does, and keeps the lookup.
 *   <li>{@code locate} takes the number of an {@code index} and points, and gives their cells.
 *   <li>{@code forget} stops the call whose number it bears, and drops what that call kept. It gets no reply.
 * </ul>
 *
 * <p>After any {@code progress}, a call ends with {@code done}, {@code invalid} (a field and a reason), {@code absent}
 * (why there is no such file) or {@code failed}.
 */
public final class Bridge {
    private final DataOutputStream out;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Map<Integer, Call> calls = new ConcurrentHashMap<>();

    private Bridge(DataOutputStream out) {
        this.out = out;
    }

    public static void main(String[] args) {
        Bridge bridge =
                new Bridge(new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out))));
        // Whatever a library prints must stay out of the replies.
        System.setOut(System.err);
        DataInputStream in = new DataInputStream(new BufferedInputStream(System.in));
        try {
            while (true) {
                bridge.accept(Message.read(in));
            }
        } catch (IOException clientIsGone) {
            System.exit(0);
        } catch (OutOfMemoryError e) {
            System.err.println(describe(e));
            System.exit(1);
        }
    }

    private void accept(Message request) {
        if (request.verb().equals("forget")) {
            Call call = calls.remove(request.call());
            if (call != null) {
                call.cancel();
            }
        } else {
            Call call = new Call(request.call());
            calls.put(request.call(), call);
            call.start(request);
        }
    }

    private synchronized void send(Message reply) {
        try {
            reply.write(out);
        } catch (IOException clientIsGone) {
            System.exit(0);
        }
    }

    private static String describe(Throwable failure) {
        return failure instanceof OutOfMemoryError
                ? "out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                        + " MB; start Python with more, as in JAVA_OPTS=-Xmx16g, or set a lower max_boxes"
                : "unexpected failure: " + failure;
    }

    /** The work on one request, and what it keeps for later ones. */
    private final class Call {
        private final int number;
        private @Nullable Future<?> work;
        private volatile @Nullable Solution solution;
        private volatile @Nullable Lookup lookup;

        Call(int number) {
            this.number = number;
        }

        void start(Message request) {
            work = threads.submit(() -> send(reply(request)));
        }

        void cancel() {
            Objects.requireNonNull(work).cancel(true);
        }

        private Message reply(Message request) {
            try {
                return new Message(number, "done", List.of(answer(request)));
            } catch (InvalidProblemException e) {
                return Message.of(number, "invalid", e.field(), e.reason());
            } catch (Solution.AbsentFileException e) {
                return Message.of(number, "absent", String.valueOf(e.getMessage()));
            } catch (IOException | RuntimeException | Error e) {
                // Whatever happens, the client must not be left waiting.
                return Message.of(number, "failed", describe(e));
            }
        }

        private byte[] answer(Message request) throws IOException {
            return switch (request.verb()) {
                case "solve" -> {
                    Solution solved = Solution.of(request, this::report);
                    solution = solved;
                    yield solved.json();
                }
                case "file" -> Objects.requireNonNull(earlier(request).solution).file(request.text(1));
                case "index" -> {
                    lookup = Lookup.of(request.part(0), request.part(1));
                    yield new byte[0];
                }
                case "locate" -> Objects.requireNonNull(earlier(request).lookup).locate(request.part(1));
                default -> throw new IllegalArgumentException("there is no verb " + request.verb());
            };
        }

        private Call earlier(Message request) {
            return Objects.requireNonNull(calls.get(Integer.parseInt(request.text(0))));
        }

        private void report(Progress step) {
            String level = Integer.toString(step.level());
            Bounds bounds = step.bounds();
            if (step.stage() == Stage.SHIFTS && bounds != null) {
                send(Message.of(
                        number, "progress", level, Double.toString(bounds.lower()), Double.toString(bounds.upper())));
            } else if (step.stage() == Stage.GRID) {
                send(Message.of(number, "progress", level));
            }
        }
    }
}
