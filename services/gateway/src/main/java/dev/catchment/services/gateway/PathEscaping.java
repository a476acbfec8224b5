package dev.catchment.services.gateway;

import static java.util.Objects.requireNonNull;

import io.micronaut.context.event.BeanCreatedEvent;
import io.micronaut.context.event.BeanCreatedEventListener;
import io.micronaut.http.netty.channel.ChannelPipelineCustomizer;
import io.micronaut.http.server.netty.NettyServerCustomizer;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.HttpRequest;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Lets an id hold {@code +}, {@code ;} and {@code &} unescaped, as any path may. Micronaut's router would not. */
@Singleton
final class PathEscaping implements BeanCreatedEventListener<NettyServerCustomizer.Registry> {
    @Override
    public NettyServerCustomizer.Registry onCreated(BeanCreatedEvent<NettyServerCustomizer.Registry> event) {
        event.getBean().register(new Installer(null));
        return event.getBean();
    }

    private record Installer(@Nullable Channel channel) implements NettyServerCustomizer {
        @Override
        public NettyServerCustomizer specializeForChannel(Channel connection, ChannelRole role) {
            return new Installer(connection);
        }

        @Override
        public void onStreamPipelineBuilt() {
            requireNonNull(channel)
                    .pipeline()
                    .addBefore(ChannelPipelineCustomizer.HANDLER_MICRONAUT_INBOUND, "path-escaping", new Escaper());
        }
    }

    private static final class Escaper extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            if (message instanceof HttpRequest request) {
                String uri = request.uri();
                int query = uri.contains("?") ? uri.indexOf('?') : uri.length();
                request.setUri(uri.substring(0, query)
                                .replace("+", "%2B")
                                .replace(";", "%3B")
                                .replace("&", "%26")
                        + uri.substring(query));
            }
            context.fireChannelRead(message);
        }
    }
}
