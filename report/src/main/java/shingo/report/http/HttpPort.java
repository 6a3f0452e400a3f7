package shingo.report.http;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A port that takes a bounded number of HTTP connections, on one thread. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do when a close fails.
final class HttpPort implements AutoCloseable {
  private static final int MAX_CONNECTIONS = 64;
  private static final int CONNECTION_SECONDS = 10;

  final EventLoopGroup loop =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("http", true), NioIoHandler.newFactory());
  final int number;

  /** Touched only by the one thread of the loop. */
  private int connections;

  /**
   * Listens at once. {@code handlers} is given each connection, and the timer that will close it.
   */
  HttpPort(InetSocketAddress address, BiConsumer<ChannelPipeline, Future<?>> handlers)
      throws IOException {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    admit(channel, handlers);
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      close();
      throw new IOException(bound.cause().getMessage(), bound.cause());
    }
    number = ((InetSocketAddress) bound.channel().localAddress()).getPort();
  }

  private void admit(Channel channel, BiConsumer<ChannelPipeline, Future<?>> handlers) {
    Future<?> limit = loop.schedule(() -> channel.close(), CONNECTION_SECONDS, TimeUnit.SECONDS);
    channel
        .closeFuture()
        .addListener(
            closed -> {
              connections--;
              limit.cancel(false);
            });
    if (++connections > MAX_CONNECTIONS) {
      channel.close();
    } else {
      handlers.accept(channel.pipeline().addLast(new HttpServerCodec()), limit);
    }
  }

  /** The refusal of anything but a well-formed GET or HEAD, or null. */
  static PageServer.@Nullable Page refusal(HttpRequest request) {
    if (request.decoderResult().isFailure()) {
      return new PageServer.Page(
          400, "text/plain", "This is not an HTTP request, or it is too long.\n");
    }
    return request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD)
        ? null
        : new PageServer.Page(405, "text/plain", "Use GET.\n");
  }

  /** Sends a page, and closes the connection. */
  static void answer(ChannelHandlerContext context, PageServer.Page page) {
    byte[] body = page.body().getBytes(StandardCharsets.UTF_8);
    var response =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1,
            HttpResponseStatus.valueOf(page.status()),
            Unpooled.wrappedBuffer(body));
    response
        .headers()
        .set(HttpHeaderNames.CONTENT_TYPE, page.contentType())
        .setInt(HttpHeaderNames.CONTENT_LENGTH, body.length)
        .set(HttpHeaderNames.ALLOW, "GET, HEAD")
        // Another site could otherwise frame the live page, and have its controls clicked.
        .set(HttpHeaderNames.X_FRAME_OPTIONS, "DENY")
        .set(HttpHeaderNames.CONNECTION, "close");
    context.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
  }

  @Override
  public void close() {
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }
}
