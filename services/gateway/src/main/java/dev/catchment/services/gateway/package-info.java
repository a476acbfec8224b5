/**
 * The HTTP interface. A gateway owns nothing: it follows the progress topic to know every problem, and reads problems
 * and results back from their topics, so that any gateway answers for any problem.
 */
@Configuration
@Requires(property = Service.NAME, value = "gateway")
@NullMarked
package dev.catchment.services.gateway;

import dev.catchment.runtime.Service;
import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
import org.jspecify.annotations.NullMarked;
