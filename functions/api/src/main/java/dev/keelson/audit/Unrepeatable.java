package dev.keelson.audit;

/**
 * The inputs of a past cycle that an audit cannot reproduce. A step that depends on one is taken
 * from its stored report.
 */
enum Unrepeatable implements Coded {
  TICKER("The ticker is not stored, so the steps that read it are taken from their reports."),
  CUSTOM_SERVER("No custom server is asked again. Its answers are taken from the reports."),
  OUTCOMES("No order or message is sent again. What the outcomes did is taken from the reports."),
  OUTAGE("The exchange did not answer a strategy, which is taken from the report."),
  MEMORY("A timer or a kept value from earlier cycles is taken from the report."),
  RESTART(
      "Which messages the run passed over at a start or a new config is taken from the report."),
  ABRIDGED("A report was too large to be kept whole, so it cannot be compared.");

  private final String explanation;

  Unrepeatable(String explanation) {
    this.explanation = explanation;
  }

  String explanation() {
    return explanation;
  }
}
