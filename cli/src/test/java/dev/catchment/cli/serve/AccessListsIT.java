package dev.catchment.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.runtime.Ports;
import dev.catchment.runtime.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cluster with TLS, SCRAM and access lists, which grants the rights that the manual lists and no others. */
class AccessListsIT {
    private static final String PASSWORD = "a-password-for-this-test";
    private static final Pattern RIGHTS = Pattern.compile("\\| (Topic|Group|Transactional id) \\| ([^|]+) \\|.*");

    @Test
    void theManualsRightsAreEnough(@TempDir Path folder) throws Exception {
        String keys = folder.resolve("keys.p12").toString();
        Tools.run(
                0,
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=broker",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                keys,
                "-storepass",
                PASSWORD);
        String secure = Service.LOOPBACK + ":" + Ports.free();
        try (EmbeddedBroker broker = broker(folder, secure, keys);
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.address()));
                Rig rig = new Rig(Map.of(
                        Service.KAFKA,
                        secure,
                        "kafka.security.protocol",
                        "SASL_SSL",
                        "kafka.sasl.mechanism",
                        "SCRAM-SHA-512",
                        "kafka.sasl.jaas.config",
                        "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"catchment\" password=\""
                                + PASSWORD + "\";",
                        "kafka.ssl.truststore.location",
                        keys,
                        "kafka.ssl.truststore.password",
                        PASSWORD))) {
            admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(
                            "catchment", new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096), PASSWORD)))
                    .all()
                    .get();
            Api api = Rig.api(rig.add(Service.GATEWAY), Service.GATEWAY);
            Api.eventually(() ->
                    assertThat(api.get("/health").expect(503).text()).containsIgnoringCase("authorization failed"));

            admin.createAcls(rights()).all().get();
            rig.add(Map.of(), Rig.STAGES);
            api.awaitReady();
            api.submit("secured", Samples.small(1));

            Samples.assertSolves(api.awaitResult("secured"), Samples.small(1));
            api.get("/v1/problems/secured/partition.geojson").expect(200);
            api.send("DELETE", "/v1/problems/secured", "").expect(204);
        }
    }

    private static EmbeddedBroker broker(Path folder, String secure, String keys) {
        int port = Ports.free();
        String controller = Service.LOOPBACK + ":" + Ports.free();
        String listeners = "CLIENTS://127.0.0.1:" + port + ",SECURE://" + secure;
        return EmbeddedBroker.start(
                folder.resolve("kafka"),
                port,
                Map.of(
                        "listeners",
                        listeners + ",CONTROLLER://" + controller,
                        "advertised.listeners",
                        listeners,
                        "controller.quorum.voters",
                        "1@" + controller,
                        "listener.security.protocol.map",
                        "CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT,SECURE:SASL_SSL",
                        "sasl.enabled.mechanisms",
                        "SCRAM-SHA-512",
                        "listener.name.secure.scram-sha-512.sasl.jaas.config",
                        "org.apache.kafka.common.security.scram.ScramLoginModule required;",
                        "ssl.keystore.location",
                        keys,
                        "ssl.keystore.password",
                        PASSWORD,
                        "authorizer.class.name",
                        "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "super.users",
                        "User:ANONYMOUS"));
    }

    private static List<AclBinding> rights() throws IOException {
        List<AclBinding> rights = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("../docs/operations.md"))) {
            var row = RIGHTS.matcher(line);
            if (row.matches()) {
                ResourcePattern resources = new ResourcePattern(
                        ResourceType.fromString(row.group(1).replace(' ', '_')), "catchment.", PatternType.PREFIXED);
                for (String right : row.group(2).split(", ")) {
                    AclOperation operation = AclOperation.fromString(right.replaceAll("(?<=[a-z])(?=[A-Z])", "_"));
                    rights.add(new AclBinding(
                            resources,
                            new AccessControlEntry("User:catchment", "*", operation, AclPermissionType.ALLOW)));
                }
            }
        }
        return rights;
    }
}
