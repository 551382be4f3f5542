package dev.keelson.text;

import java.text.Normalizer;

/**
 * Makes styled letters and odd spaces plain. Unicode's NFKC does too much: it would turn the list
 * item {@code ①100} into 1100.
 */
public final class PlainText {

  /**
   * The small capitals from A to Z. Unicode has none for X, and does not map any of them to plain
   * letters.
   */
  private static final String SMALL_CAPITALS = "ᴀʙᴄᴅᴇꜰɢʜɪᴊᴋʟᴍɴᴏᴘǫʀꜱᴛᴜᴠᴡxʏᴢ";

  private static final int NEGATIVE_CIRCLED_A = 0x1F150;
  private static final int NEGATIVE_SQUARED_A = 0x1F170;
  private static final int UNDERLINE = 0x332;

  private PlainText() {}

  public static String of(String text) {
    char[] chars = text.toCharArray();
    // Nothing gets longer, so the plain text can overwrite what has been read.
    int length = 0;
    for (int i = 0; i < chars.length; ) {
      if (isPlain(chars[i])) {
        chars[length++] = chars[i++];
        continue;
      }
      int c = Character.codePointAt(chars, i);
      i += Character.charCount(c);
      length += isInvisible(c) ? 0 : Character.toChars(plain(c), chars, length);
    }
    return new String(chars, 0, length);
  }

  /** Returns whether a character is ASCII or Cyrillic, as most are. Those need no change. */
  private static boolean isPlain(int c) {
    return c < 0x80 || (c >= 0x400 && c < 0x460);
  }

  private static boolean isInvisible(int c) {
    return Character.getType(c) == Character.FORMAT
        || (c >= 0xFE00 && c <= 0xFE0F)
        || c == UNDERLINE;
  }

  private static int plain(int c) {
    if (Character.getType(c) == Character.SPACE_SEPARATOR) {
      return ' ';
    }
    for (int a : new int[] {NEGATIVE_CIRCLED_A, NEGATIVE_SQUARED_A}) {
      if (c >= a && c < a + 26) {
        return 'A' + c - a;
      }
    }
    if (SMALL_CAPITALS.indexOf(c) >= 0) {
      return 'A' + SMALL_CAPITALS.indexOf(c);
    }
    boolean fullWidth = c >= 0xFF01 && c <= 0xFF5E;
    boolean enclosed = (c >= 0x24B6 && c <= 0x24E9) || (c >= 0x1F130 && c <= 0x1F149);
    if (!fullWidth && !enclosed && !Character.isLetterOrDigit(c)) {
      return c;
    }
    String folded = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC);
    return folded.length() == 1 ? folded.charAt(0) : c;
  }
}
