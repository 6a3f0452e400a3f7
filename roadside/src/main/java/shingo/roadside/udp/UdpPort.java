package shingo.roadside.udp;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.SocketException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A UDP socket with a thread of its own, so that a flood on one port holds up no other. */
public final class UdpPort implements AutoCloseable {
  /** The most that a datagram can hold. */
  public static final int MAX_BYTES = 65_507;

  /** The system grants less where its own limit is lower. What does not fit, it drops. */
  private static final int BUFFER_BYTES = 4 << 20;

  private final EventLoopGroup loop;
  private final Channel channel;
  private final Runnable unsent;

  /**
   * Opens a port.
   *
   * @param maxBytes a longer datagram reaches the receiver cut to one byte more than this
   * @param receiver is called on the port's thread, for one datagram at a time
   * @param unsent is called for each datagram that cannot go, or that finds the queue full
   */
  public UdpPort(
      String name,
      InetSocketAddress address,
      int maxBytes,
      Consumer<byte[]> receiver,
      Runnable unsent)
      throws IOException {
    this.unsent = unsent;
    loop =
        new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory(name, true), NioIoHandler.newFactory());
    ChannelFuture bound =
        new Bootstrap()
            .group(loop)
            .channel(NioDatagramChannel.class)
            .option(ChannelOption.SO_RCVBUF, BUFFER_BYTES)
            .option(ChannelOption.SO_BROADCAST, true)
            .option(
                ChannelOption.WRITE_BUFFER_WATER_MARK,
                new WriteBufferWaterMark(BUFFER_BYTES / 2, BUFFER_BYTES))
            .option(
                ChannelOption.RECVBUF_ALLOCATOR,
                new FixedRecvByteBufAllocator(maxBytes + 1).maxMessagesPerRead(64))
            .handler(
                new SimpleChannelInboundHandler<DatagramPacket>() {
                  @Override
                  protected void channelRead0(
                      ChannelHandlerContext context, DatagramPacket packet) {
                    receiver.accept(ByteBufUtil.getBytes(packet.content()));
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    channel = bound.channel();
    if (!bound.isSuccess()) {
      close();
      throw new IOException(bound.cause().getMessage(), bound.cause());
    }
  }

  /**
   * Ports that are free on loopback, for UDP and TCP. Units must know each other's before they
   * start. These lie below the range from which the system hands ports out, so that no unit's other
   * sockets take them meanwhile.
   */
  public static List<Integer> free(int count) throws IOException {
    Set<Integer> free = new LinkedHashSet<>();
    var random = new SplittableRandom();
    for (int tries = 0; free.size() < count; tries++) {
      int port = random.nextInt(20_000, 32_000);
      try {
        new DatagramSocket(port, InetAddress.getLoopbackAddress()).close();
        new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
        free.add(port);
      } catch (SocketException taken) {
        if (tries > 1000 + count) {
          throw taken;
        }
      }
    }
    return List.copyOf(free);
  }

  /** HOST:PORT, as a flag would give it. */
  public static String text(InetSocketAddress address) {
    String host = address.getHostString();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
  }

  public InetSocketAddress address() {
    return (InetSocketAddress) channel.localAddress();
  }

  /** Sends without waiting. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public void send(InetSocketAddress to, byte[] bytes) {
    if (!channel.isWritable()) {
      unsent.run();
      return;
    }
    channel
        .writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(bytes), to))
        .addListener(
            sent -> {
              if (!sent.isSuccess()) {
                unsent.run();
              }
            });
  }

  @Override
  public void close() {
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }
}
