package shingo.sim.traci;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** The socket to SUMO. One request is under way at a time, and its caller waits for the answer. */
final class Connection implements AutoCloseable {
  private static final int MAX_MESSAGE_BYTES = 256 << 20;
  private static final Duration ANSWER_WITHIN = Duration.ofMinutes(10);
  private static final long KNOCK_EVERY_MS = 50;
  private static final byte[] CLOSED = {};

  /** SUMO has gone, or has stopped answering. */
  static final class LostException extends RuntimeException {
    private static final long serialVersionUID = 1;

    LostException(String message) {
      super(message);
    }
  }

  private final EventLoopGroup loop =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("traci", true), NioIoHandler.newFactory());
  private final BlockingQueue<byte[]> answers = new ArrayBlockingQueue<>(2);
  private final Channel channel;

  /** Knocks until SUMO listens, for as long as it is worth waiting. */
  Connection(InetSocketAddress address, BooleanSupplier worthWaiting) {
    Bootstrap bootstrap =
        new Bootstrap()
            .group(loop)
            .channel(NioSocketChannel.class)
            .option(ChannelOption.TCP_NODELAY, true)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 5000)
            .handler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel fresh) {
                    fresh
                        .pipeline()
                        .addLast(
                            new LengthFieldBasedFrameDecoder(MAX_MESSAGE_BYTES, 0, 4, -4, 4),
                            new Receiver());
                  }
                });
    try {
      ChannelFuture attempt = bootstrap.connect(address).await();
      while (!attempt.isSuccess()) {
        if (!worthWaiting.getAsBoolean()) {
          throw new LostException("nothing listens there");
        }
        Thread.sleep(KNOCK_EVERY_MS);
        attempt = bootstrap.connect(address).await();
      }
      channel = attempt.channel();
    } catch (InterruptedException e) {
      stopLoop();
      throw interrupted();
    } catch (LostException e) {
      stopLoop();
      throw e;
    }
  }

  Reply ask(Request request) {
    channel
        .writeAndFlush(request.finish())
        .addListener(
            written -> {
              if (!written.isSuccess()) {
                answers.offer(CLOSED);
              }
            });
    try {
      byte[] answer = answers.poll(ANSWER_WITHIN.toMillis(), TimeUnit.MILLISECONDS);
      if (answer == null || answer.length == 0) {
        throw new LostException(
            answer == null
                ? "it has not answered for " + ANSWER_WITHIN.toMinutes() + " minutes"
                : "the connection closed");
      }
      return new Reply(answer);
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private static LostException interrupted() {
    Thread.currentThread().interrupt();
    return new LostException("Shingo was interrupted");
  }

  /** May be called from any thread. A request that is under way then fails. */
  void hangUp() {
    channel.close().awaitUninterruptibly();
  }

  @Override
  public void close() {
    hangUp();
    stopLoop();
  }

  private void stopLoop() {
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  private final class Receiver extends SimpleChannelInboundHandler<ByteBuf> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf message) {
      answers.offer(ByteBufUtil.getBytes(message));
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
      answers.offer(CLOSED);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      answers.offer(CLOSED);
    }
  }
}
