package dev.catchment.services.gateway;

import dev.catchment.runtime.Service;

/** The gateway as an application. */
public final class GatewayService {
    private GatewayService() {}

    public static void main(String[] arguments) {
        Service.GATEWAY.run(arguments);
    }
}
