package dev.catchment.runtime.stage;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catchment.formats.in.FileSource;
import dev.catchment.formats.in.Limits;
import dev.catchment.formats.in.ProblemReader;
import dev.catchment.runtime.Logs;
import dev.catchment.runtime.ProblemCache;
import dev.catchment.runtime.Settings;
import dev.catchment.runtime.kafka.Message;
import dev.catchment.runtime.kafka.Topic;
import dev.catchment.runtime.wire.SchemaRegistry;
import dev.catchment.runtime.wire.Slices;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.TicketRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import dev.catchment.solver.Stage;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.stage.AuctionStage;
import dev.catchment.solver.stage.GridStage;
import dev.catchment.solver.stage.InteriorStage;
import dev.catchment.solver.stage.ShiftsStage;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micronaut.core.value.MapPropertyResolver;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.test.TestRecord;

/** One stage's topology with no broker and no threads. Jobs run only when the test says so. */
public final class Bench implements AutoCloseable {
    /** The one problem that the bench holds from the start. */
    public static final TicketRecord TICKET = new TicketRecord("depots", 1, 0L, 0L, System.currentTimeMillis());

    public static final String PROBLEM = """
            {"targets": [{"position": [0.2, 0.3]}, {"position": [0.7, 0.6], "mass": 2}, {"position": [0.4, 0.9]}],
             "method": "classic", "resolution": 2048}""";

    public final Wire wire = new Wire(fingerprint -> null);

    private final Settings settings = Settings.from(new MapPropertyResolver(Map.of()));
    private final Queue<Runnable> jobs = new ArrayDeque<>();
    private final List<byte[]> submitted = new ArrayList<>();
    private final SchemaRegistry registry = new SchemaRegistry("", null);
    private final Transactions transactions = new Transactions();
    private final Stage stage;
    private final TopologyTestDriver driver;

    public Bench(StageDesign design, Path folder) {
        Logs.toStandardError("off");
        stage = design.stage();
        JobPool pool = new JobPool(jobs::add, 2, 16);
        ProblemCache problems =
                new ProblemCache(this::fetch, wire, registry, settings.limits(), new ProblemCache.Memory());
        StageContext stageContext = new StageContext(
                stage,
                settings,
                wire,
                registry,
                problems,
                pool,
                transactions,
                new Meters(stage, new SimpleMeterRegistry(), pool));
        Properties config = new Properties();
        config.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        driver = new TopologyTestDriver(Blueprint.of(design, stageContext), config);
    }

    private byte[] fetch(TicketRecord ticket, BooleanSupplier abandoned) {
        return ticket.getPartition() == TICKET.getPartition()
                ? PROBLEM.getBytes(UTF_8)
                : Slices.join(
                        submitted.subList((int) ticket.getFirstOffset(), (int) ticket.getLastOffset() + 1).stream()
                                .map(ByteBuffer::wrap)
                                .toList());
    }

    /** The first level of {@link #PROBLEM} that has several batches, as the auction stage gets it. */
    public static Level level() {
        Level level = GridStage.lay(model(), SolverState.start(SolverState.now()), workers());
        while (level.batches().size() < 2) {
            level = ((Verdict.Refine) judge(AuctionStage.price(model(), level, workers()))).level();
            level = new Level(
                    level.state(),
                    workers().drain(level.batches(), batch -> GridStage.refine(model(), batch, workers())));
        }
        return level;
    }

    public static List<Survey> surveys(Level priced) {
        return priced.batches().stream()
                .map(batch -> InteriorStage.retire(model(), batch, workers()))
                .collect(Collectors.toList());
    }

    public static Verdict judge(Level priced) {
        return ShiftsStage.judge(model(), priced.state(), surveys(priced), workers());
    }

    public static Model model() {
        return Model.of(ProblemReader.read(PROBLEM.getBytes(UTF_8), FileSource.none(), Limits.DEFAULT)
                .problem());
    }

    public static Workers workers() {
        return Workers.of(1, () -> false);
    }

    /** Puts a message on the problems topic. */
    public void submit(String key, String value, Map<String, String> headers) {
        submitted.add(value.getBytes(UTF_8));
        pipe(new Message(Topic.PROBLEMS, key, 0, value.getBytes(UTF_8), headers));
    }

    /** Sends the stage a value in its place in a level. */
    public void send(WorkKind kind, SolverState state, long attempt, int index, SpecificRecordBase cargo) {
        WorkRecord label = Tickets.work(TICKET, kind);
        label.setLevel(state.level());
        label.setAttempt(attempt);
        label.setIndex(index);
        label.setCount(state.batches());
        Message.work(stage, label, cargo).forEach(this::pipe);
    }

    public void send(WorkRecord work) {
        pipe(Message.of(Topic.of(stage), work.getTicket().getId(), work));
    }

    public void pipe(Message message) {
        driver.createInputTopic(message.topic().named(settings), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(new TestRecord<>(message.id(), message.value(), message.kafkaHeaders()));
    }

    /** Runs jobs and publishes their output until there are no more. */
    public void work() {
        while (!jobs.isEmpty()) {
            jobs.remove().run();
            pass(Duration.ofMillis(2));
        }
    }

    public void pass(Duration time) {
        driver.advanceWallClockTime(time);
        transactions.ended(true);
    }

    /** Takes what has been published on a topic since the last call. */
    public <T extends SpecificRecordBase> List<T> published(Topic topic, Class<T> type) {
        return driver
                .createOutputTopic(topic.named(settings), new StringDeserializer(), new ByteArrayDeserializer())
                .readValuesToList()
                .stream()
                .map(value -> wire.decode(type, value))
                .toList();
    }

    public List<WorkRecord> sentTo(Stage next) {
        return published(Topic.of(next), WorkRecord.class);
    }

    /** The cargo of some work, by index. */
    public <T extends SpecificRecordBase> List<T> cargo(List<WorkRecord> work, WorkKind kind, Class<T> type) {
        return work.stream()
                .filter(record -> record.getKind() == kind)
                .sorted(Comparator.comparing(WorkRecord::getIndex))
                .map(record -> wire.decode(type, Slices.join(List.of(record.getCargo()))))
                .toList();
    }

    public List<Object> stored(String store) {
        List<Object> values = new ArrayList<>();
        try (KeyValueIterator<String, Object> entries =
                driver.<String, Object>getKeyValueStore(store).all()) {
            entries.forEachRemaining(entry -> values.add(entry.value));
        }
        return values;
    }

    @Override
    public void close() {
        driver.close();
    }
}
