package dev.keelson.call;

import dev.keelson.message.Channel;
import dev.keelson.message.Message;
import dev.keelson.message.Post;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a matcher hands to the follower of its strategy: a new call, or a reply to a followed one.
 *
 * @param thread identifies the call's message and its sender. Null if the message cannot be replied
 *     to
 */
public record Instruction(
    @Nullable String thread, @Nullable TradeCall call, @Nullable FollowUp reply) {
  public static Instruction toFollow(TradeCall call, Channel channel, Message message) {
    Post post = message.post();
    return new Instruction(post == null ? null : thread(channel, post.number(), post), call, null);
  }

  /**
   * Returns the instruction in a reply that says to close or to cancel. Empty for any other
   * message.
   */
  public static Optional<Instruction> inReply(Channel channel, Message message) {
    Post post = message.post();
    if (post == null || post.replyTo() == null) {
      return Optional.empty();
    }
    String thread = thread(channel, post.replyTo(), post);
    return FollowUp.of(message.text()).map(reply -> new Instruction(thread, null, reply));
  }

  private static String thread(Channel channel, long number, Post by) {
    return channel.name() + " " + number + " " + by.author();
  }
}
