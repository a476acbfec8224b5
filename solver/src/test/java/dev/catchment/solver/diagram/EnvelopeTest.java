package dev.catchment.solver.diagram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.diagram.Envelope.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvelopeTest {
    /** The rivals are up to 1 away, and the border crosses the way to each at the given shares of it. */
    @ParameterizedTest
    @CsvSource({"0.2, 0.8", "1e-14, 1e-13", "0.9999999999999, 0.99999999999999"})
    void everyArcHasTheNearestBorder(double least, double most) {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Envelope envelope = new Envelope();
            List<Term> terms = new ArrayList<>();
            for (int rival = 0; rival < 12; rival++) {
                double share =
                        rival == 5 ? least + (most - least) * random.nextDouble() : 0.1 + 0.8 * random.nextDouble();
                double length = random.nextDouble();
                terms.add(Term.towards(
                        rival,
                        random.nextGaussian(),
                        random.nextGaussian(),
                        1 / (share * length),
                        1 / ((1 - share) * length)));
                envelope.add(terms.get(rival));
            }

            assertThat(envelope.key(envelope.arcs()) - envelope.key(0)).isCloseTo(2, within(1e-15));
            for (int arc = 0; arc < envelope.arcs(); arc++) {
                for (double along : new double[] {0.01, 0.5, 0.99}) {
                    double key = envelope.key(arc) + along * (envelope.key(arc + 1) - envelope.key(arc));
                    Term nearest = Collections.max(
                            terms, Comparator.comparingDouble(term -> term.nearness(term.bearing(key))));
                    assertThat(envelope.term(arc)).isEqualTo(nearest);
                }
            }
        }
    }
}
