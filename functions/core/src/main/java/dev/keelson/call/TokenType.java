package dev.keelson.call;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The types of a message's tokens, with the English and Russian words of each type. */
enum TokenType {
  ENTRY(
      """
      entry entries enter entrance entering ep dca rebuy reentry averaging accumulate
      accumulation вход входа входы входим входить твх усреднение добор набор лимитка лимитки
      заход заходим
      """),
  TARGET(
      """
      tp tps tgt tg takeprofit takeprofits take takes goal goals exit exits тейк тейки тэйк
      тэйки тейкпрофит тейков тп тр фиксация
      фиксируем выход
      """),
  /** Labels a target, unless it follows another label, as in "Entry targets". */
  TARGET_OR_SUFFIX("target targets цель цели целей таргет таргеты"),
  STOP(
      """
      sl stop stops stoploss stoplose stoplos stp invalidation invalid invalidated стоп стопы
      стопа стоплосс стоплос сл
      """),
  BUY("buy buying покупка покупки покупаем покупаю купить покупать закуп"),
  SELL("sell selling продажа продажи продаем продаю продать продавать"),
  LONG("long longing лонг лонгуем"),
  SHORT("short shorting шорт шортим"),
  /** Labels the entry if nothing else does. */
  PRICE("price prices цена цене цены"),
  MARKET(
      """
      market cmp now current рынку рынок рынка рыночный рыночной маркет текущих текущей текущая
      текущим сейчас
      """),
  /** Labels numbers that are not price levels, such as the leverage. */
  OTHER_LABEL(
      """
      leverage lev leverages cross isolated margin risk rr ratio reward size amount capital
      deposit allocation timeframe tf accuracy id date time trigger volume rsi duration плечо
      плечом кросс изолированная маржа риск риски депозит депозита объем тф таймфрейм банк
      """),
  /** Like {@link #OTHER_LABEL}, and also cancels the label after it, as in "Trailing stop". */
  OTHER_LABEL_PREFIX("trailing trail average avg трейлинг средняя"),
  SYMBOL(
      """
      coin pair symbol ticker token asset name instrument монета пара тикер токен актив
      инструмент
      """),
  RESULT(
      """
      profit profits loss losses gain gains pnl roi профит профиты лосс лос прибыль убыток
      """),
  /** Marks a line about levels as an update on an earlier call. */
  REACHED(
      """
      hit hits reached achieved done filled triggered smashed completed booked touched taken
      достигнут достигнута достигнуты достигли взят взята взяты взяли выполнен выполнена
      выполнены сработал выбило выбит забрали
      """),
  /** Marks a line about the coin as an update on an earlier call. */
  ENDED(
      """
      closed cancelled canceled cancel stopped expired result results recap update updated edit
      edited correction example sample demo yesterday missed ignore закрыт закрыта закрыли
      отмена отменен отменена отменился итог итоги результат результаты обновление пример вчера
      """),
  /** Starts a remark on what to do later. */
  CONDITIONAL(
      """
      if when once after until move moved moving shift raise если когда после перенос переносим
      перенести двигаем переставляем
      """),
  NOT("not dont never avoid no не нет без"),
  HORIZON("term mid middle medium краткосрок среднесрок долгосрок"),
  ZONE("zone zones range area between зона зоне зоны диапазон диапазоне"),
  /** Joins two coins, or two prices. */
  CONJUNCTION("and or vs to и или до"),
  /** May stand between a label and its prices. */
  FILLER(
      """
      at around about approx approximately near from is are be of the a an in on for below above
      under over point points level levels limit order orders first second third last final main
      next set put place hard manual close closes closing candle daily hourly weekly by
      with it here open tight only up down по от на в у около районе ниже выше за под над точка
      точки уровень уровни первая вторая третья первый второй третий ордер лимит лимитный ставим
      закрытие свечи
      """),
  /** A word that is usual in calls, and so is neither a coin nor a sign of prose. */
  JARGON(
      """
      signal signals call setup idea trade trading position direction side type regular futures
      future spot perp perpetual swing scalp scalping intraday exchange exchanges binance bybit
      okx kucoin bitget mexc bingx kraken coinbase crypto vip free premium new alert chart mode
      status all go going i we like this that some more dip dips breakout today again strong
      quick none tba na сигнал сетап идея сделка позиция направление тип фьючерс фьючерсы спот
      скальп биржа новый открываем открываю берем беру все
      """),
  QUOTE("usdt usdc busd fdusd tusd usd eur"),
  /** A unit, which shows that the number before it is not a price. */
  UNIT(
      """
      x х m min mins minute minutes h hr hrs hour hours d day days w week weeks month months st
      nd rd th r pip pips am pm utc м мин минут ч н час часа часов д дня дней недели недель я й
      ая ый
      """),
  /** Any other word. It may be a coin. */
  WORD,
  NUMBER,
  PERCENT,
  /** A leverage, a timeframe or a list's numbering. */
  COUNT,
  COLON,
  DASH,
  SLASH,
  COMMA,
  AT,
  OPEN_BRACKET,
  CLOSE_BRACKET,
  /** The end of a sentence, or a bar between fields. */
  SEPARATOR,
  QUESTION,
  CHECK_MARK,
  NEWLINE;

  private static final Map<String, TokenType> WORDS = new HashMap<>();

  static {
    for (TokenType type : values()) {
      type.words
          .lines()
          .flatMap(line -> Stream.of(line.split(" ")))
          .forEach(word -> WORDS.put(word, type));
    }
  }

  private final String words;

  TokenType() {
    this("");
  }

  TokenType(String words) {
    this.words = words;
  }

  static TokenType of(String lowerCaseWord) {
    return WORDS.getOrDefault(lowerCaseWord, WORD);
  }

  /** Returns the role of the levels that this type always labels, or null. */
  @Nullable LevelRole role() {
    return switch (this) {
      case ENTRY -> LevelRole.ENTRY;
      case TARGET, TARGET_OR_SUFFIX -> LevelRole.TARGET;
      case STOP -> LevelRole.STOP;
      default -> null;
    };
  }

  /** Returns the side that this type names, or null. */
  @Nullable Direction side() {
    return switch (this) {
      case LONG, BUY -> Direction.LONG;
      case SHORT, SELL -> Direction.SHORT;
      default -> null;
    };
  }

  boolean endsClause() {
    return this == SEPARATOR || this == QUESTION || this == NEWLINE;
  }
}
