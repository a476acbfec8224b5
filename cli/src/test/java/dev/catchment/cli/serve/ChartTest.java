package dev.catchment.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catchment.runtime.Service;
import dev.catchment.runtime.Settings;
import dev.catchment.runtime.Setup;
import io.micronaut.core.cli.CommandLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

/** The Helm chart, as far as it can be checked with no cluster. */
class ChartTest {
    private static final String CHART = "../deploy/helm/catchment";
    private static final String LEAST = "kafka.bootstrapServers=kafka:9092,gateway.apiKeySecret=key";
    private static final String ALL =
            LEAST + ",stages.interior.scaling.enabled=true,prometheus.address=http://prometheus:9090,"
                    + "prometheus.operator=true,kafka.jaasSecret=login,kafka.tlsSecret=trust";

    @BeforeAll
    static void needsHelm() throws Exception {
        Tools.assume("helm version");
    }

    @Test
    void passesTheLinter() throws Exception {
        assertThat(Tools.run(0, "helm", "lint", "--strict", CHART, "--set", ALL))
                .contains("0 chart(s) failed");
    }

    @Test
    void givesEachServiceAWorkloadWithProbesResourcesAndSettingsThatItTakes() throws Exception {
        List<JsonNode> workloads = render(LEAST).stream()
                .filter(object -> object.at("/spec/template").isObject())
                .toList();

        assertThat(workloads)
                .map(object -> object.at("/spec/template/spec/containers/0"))
                .hasSize(Service.values().length)
                .allSatisfy(container -> {
                    assertThat(container.at("/livenessProbe/httpGet/path").asText())
                            .isEqualTo("/health/liveness");
                    assertThat(container.at("/readinessProbe/httpGet/path").asText())
                            .isEqualTo("/health/readiness");
                    assertThat(container.at("/resources/limits/memory").asText())
                            .endsWith("Gi");
                    List<String> arguments = new ArrayList<>();
                    container.get("args").forEach(argument -> arguments.add(argument.asText()));
                    Map<String, Object> flags =
                            CommandLine.parse(arguments.toArray(String[]::new)).getUndeclaredOptions();
                    assertThat(Settings.from(new Setup(flags, false).properties())
                                    .ceilings()
                                    .time())
                            .hasHours(1);
                });
    }

    @Test
    void scalesOnAStagesLagAndKeepsSecretsOutOfTheManifests() throws Exception {
        List<JsonNode> objects = render(ALL);

        assertThat(objects)
                .filteredOn(object -> object.get("kind").asText().equals("ScaledObject"))
                .singleElement()
                .asString()
                .contains("catchment_stage_lag", "demo-catchment-interior");
        assertThat(objects)
                .filteredOn(object -> object.at("/metadata/name").asText().equals("demo-catchment-interior")
                        && object.at("/spec/template").isObject())
                .singleElement()
                .matches(workload -> !workload.get("spec").has("replicas"))
                .returns(
                        List.of("login"),
                        workload -> workload.findValues("secretKeyRef").stream()
                                .map(secret -> secret.get("name").asText())
                                .toList());
        assertThat(objects)
                .map(object -> object.get("kind").asText())
                .contains("PodMonitor", "PrometheusRule")
                .doesNotContain("Secret");
    }

    @Test
    void refusesAGatewayWithNoKey() throws Exception {
        assertThat(Tools.run(1, "helm", "template", CHART, "--set", "kafka.bootstrapServers=kafka:9092"))
                .contains("gateway.apiKeySecret");
    }

    private static List<JsonNode> render(String values) throws Exception {
        List<JsonNode> objects = new ArrayList<>();
        new Yaml()
                .loadAll(Tools.run(0, "helm", "template", "demo", CHART, "--set", values))
                .forEach(object -> objects.add(new ObjectMapper().valueToTree(object)));
        return objects;
    }
}
