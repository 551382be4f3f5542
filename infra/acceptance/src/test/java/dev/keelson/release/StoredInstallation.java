package dev.keelson.release;

import static dev.keelson.fixture.Engine.NOON;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.fixture.BotServer;
import dev.keelson.fixture.Deployment;
import dev.keelson.host.SimulatedClock;
import dev.keelson.serve.Installation;
import dev.keelson.simulator.Simulator;
import dev.keelson.storage.Expect;
import dev.keelson.storage.Item;
import dev.keelson.text.Json;
import dev.keelson.text.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * An installation with one run, a simulated exchange and a Telegram bot, which one build saves in a
 * folder and another opens. It is driven through the HTTP API and the handlers alone.
 */
final class StoredInstallation implements AutoCloseable {
  private static final List<String> FILES = List.of("keelson.db", "secret.key");
  private static final String EXCHANGE_LOG = "exchange.jsonl";
  private static final String SERVERS = "servers.json";
  private static final long CHAT = -1001;
  private static final Pattern LOOPBACK_URL = Pattern.compile("http://127\\.0\\.0\\.1:\\d+");

  /** The time and the servers that a saved installation had around it. */
  record Saved(long time, String exchangeUrl, String botUrl, String webhookSecret) {}

  final RecordedExchange exchange;
  final Deployment keelson;
  private final SimulatedClock clock = new SimulatedClock(NOON - Times.MINUTE);
  private final BotServer bot = new BotServer();
  private final Installation installation;
  private final String exchangeType;
  private final String webhookSecret;

  /** Makes a new installation in an empty folder. */
  StoredInstallation(String exchangeType, Path folder) throws IOException {
    this.exchangeType = exchangeType;
    exchange = new RecordedExchange(exchangeType, clock);
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("secret.key"), "the key of the sample installation\n");
    installation = open(folder);
    keelson = new Deployment(installation.table(), clock, installation.dataKey());
    keelson
        .root
        .send("PUT", "/scouts/telegram", Map.of("token", BotServer.TOKEN, "url", bot.url()))
        .ok();
    webhookSecret = bot.webhook.get("secret_token").asText();
  }

  /** Opens a copy of a saved installation, at the time that it was saved. */
  StoredInstallation(String exchangeType, Path folder, Path copy)
      throws IOException, InterruptedException {
    this.exchangeType = exchangeType;
    for (String file : FILES) {
      Files.copy(folder.resolve(file), copy.resolve(file));
    }
    Saved saved = Json.read(Files.readString(folder.resolve(SERVERS)), Saved.class);
    webhookSecret = saved.webhookSecret();
    exchange = new RecordedExchange(exchangeType, clock);
    exchange.restore(folder.resolve(EXCHANGE_LOG));
    clock.set(saved.time());
    installation = open(copy);
    pointAtTheNewServers(saved);
    keelson = new Deployment(installation.table(), clock, installation.dataKey());
  }

  /** Saves what the database does not hold. The database is whole once this is closed. */
  void saveServers(Path folder) throws IOException {
    exchange.save(folder.resolve(EXCHANGE_LOG));
    Saved saved =
        new Saved(clock.millis(), exchange.url().toString(), bot.url().toString(), webhookSecret);
    Files.writeString(folder.resolve(SERVERS), Json.write(saved) + "\n");
  }

  /** Starts a paper run on the demo market. */
  void startPaper(String config, Map<String, ?> fields) {
    keelson.startRun(config, fields);
  }

  /** Starts a live run on the simulated exchange. */
  void startLive(String config, Map<String, ?> fields) {
    Map<String, Object> all = new HashMap<>(fields);
    all.put("mode", "live");
    all.put(
        "exchange_id",
        keelson.createExchange(
            Map.of(
                "type",
                exchangeType,
                "url",
                exchange.url(),
                "key",
                Simulator.KEY,
                "secret",
                Simulator.SECRET)));
    keelson.startRun(config, all);
  }

  /** The path of its run. */
  String run() {
    return "/engine/runs/" + keelson.root.get("/engine/runs").ok().at("/runs/0/id").asText();
  }

  /** Fires the schedule that many hours after noon. */
  void hour(int hours) {
    keelson.tick(NOON + hours * Times.HOUR);
  }

  /** Moves a price, and fires the schedule at the next minute. */
  void minuteAt(String symbol, String price) {
    keelson.pass(1000);
    exchange.move(symbol, price);
    keelson.minutes(1);
  }

  void post(int id, String text) {
    keelson.pass(1000);
    deliver(BotServer.post(CHAT, id, "ann", text, clock.millis()));
  }

  void reply(int id, int repliesTo, String text) {
    keelson.pass(1000);
    ObjectNode post = BotServer.post(CHAT, id, "ann", text, clock.millis());
    post.withObject("/message/reply_to_message").put("message_id", repliesTo);
    deliver(post);
  }

  /** What the API and the exchange show now, as facts whose subjects start with the label. */
  List<String> facts(String label) {
    List<String> facts = new ArrayList<>();
    String run = run();
    ObjectNode summary = (ObjectNode) keelson.root.get(run).ok();
    ObjectNode curve = summary.withObject("/curve");
    curve.put("return_percent", curve.path("return_percent").toString().replace("\"", ""));
    addFacts(facts, label + " run", summary);
    for (String list : List.of("orders", "trades", "calls")) {
      JsonNode newestFirst = keelson.root.get(run + "/" + list + "?limit=500").ok().get(list);
      facts.add(label + " " + list + " count = " + newestFirst.size());
      for (int i = 1; i <= newestFirst.size(); i++) {
        addFacts(facts, label + " " + list + " " + i, newestFirst.get(newestFirst.size() - i));
      }
    }
    for (JsonNode symbol : summary.get("symbols")) {
      String query = "/context?symbol=" + symbol.asText();
      if (!symbol.asText().startsWith("*")) {
        addFacts(facts, label + " context " + symbol.asText(), keelson.root.get(run + query).ok());
      }
    }
    facts.add(label + " cycles = " + cycleTimes());
    addFacts(facts, label + " audit", keelson.root.get(run + "/audit").ok().path("gap"));
    List<String> book = exchange.orders();
    facts.add(label + " exchange count = " + book.size());
    for (int i = 0; i < book.size(); i++) {
      facts.add(label + " exchange " + (i + 1) + " = " + book.get(i));
    }
    return facts;
  }

  /** The times of the run's reports, newest first. */
  List<String> cycleTimes() {
    return keelson.cycles(run()).valueStream().map(cycle -> cycle.get("time").asText()).toList();
  }

  @Override
  public void close() {
    keelson.close();
    installation.close();
    exchange.close();
    bot.close();
  }

  private Installation open(Path folder) throws IOException {
    return Installation.open(new Installation.Location(folder, null, ""), clock, Map.of());
  }

  /** Replaces the saved ports, which may be anyone's by now. Each item keeps its format. */
  private void pointAtTheNewServers(Saved saved) {
    List<Item> items = new ArrayList<>();
    installation.table().forEach(items::add);
    Map<String, String> moved =
        Map.of(
            saved.exchangeUrl(), exchange.url().toString(), saved.botUrl(), bot.url().toString());
    for (Item item : items) {
      String body = LOOPBACK_URL.matcher(item.body()).replaceAll(url -> moved.get(url.group()));
      if (!body.equals(item.body())) {
        Item same =
            new Item(item.key(), item.version(), body, item.expiresAt(), item.due(), item.format());
        installation.table().put(same, Expect.ANYTHING);
      }
    }
  }

  private void deliver(JsonNode update) {
    keelson
        .anonymous
        .with("x-telegram-bot-api-secret-token", webhookSecret)
        .post("/webhooks/telegram", update)
        .ok();
    keelson.deliver();
  }

  private static void addFacts(List<String> facts, String subject, JsonNode document) {
    Set<String> numbered =
        Set.of("positions", "targets", "problems", "symbols", "entries", "orders");
    Leaves.of(subject + " ", document, numbered, (path, value) -> facts.add(path + " = " + value));
  }
}
