package dev.keelson.lambda;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.keelson.fixture.SamTemplate;
import dev.keelson.function.EnvironmentVariable;
import dev.keelson.host.FunctionName;
import dev.keelson.storage.DynamoLayout;
import dev.keelson.text.Json;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import software.amazon.awssdk.core.SdkPojo;

class TemplateTest {
  /** The template's names for a request's members are the API's own. */
  private static JsonNode asTemplate(Object value) {
    if (value instanceof SdkPojo pojo) {
      ObjectNode object = Json.object();
      pojo.sdkFields().stream()
          .filter(field -> field.getValueOrDefault(pojo) != null)
          .forEach(
              field -> object.set(field.memberName(), asTemplate(field.getValueOrDefault(pojo))));
      return object.removeIf(member -> member.isArray() && member.isEmpty());
    }
    return value instanceof List<?> list
        ? Json.array().addAll(list.stream().map(TemplateTest::asTemplate).toList())
        : TextNode.valueOf(value.toString());
  }

  @Test
  void theTableIsTheOneThatTestsCreate() {
    ObjectNode declared = SamTemplate.properties("Table").deepCopy();

    assertThat(declared.remove("TimeToLiveSpecification").get("AttributeName").asText())
        .isEqualTo(DynamoLayout.EXPIRES_AT);
    declared.remove("PointInTimeRecoverySpecification");
    assertThat(declared.put("TableName", "name"))
        .isEqualTo(asTemplate(DynamoLayout.definition("name")));
  }

  @Test
  void eachVariableThatTheCodeReadsIsSet() {
    assertThat(SamTemplate.ROOT.at("/Globals/Function/Environment/Variables").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(EnvironmentVariable.values()).map(EnvironmentVariable::name).toList());
  }

  @ParameterizedTest
  @EnumSource
  void theLocalHostGivesEachFunctionItsDeployedTime(FunctionName function) {
    assertThat(function.timeout().toSeconds())
        .isEqualTo(SamTemplate.of(function).get("Timeout").asLong());
  }

  @Test
  void anUpgradeReplacesWebhooksThenEvaluateThenTheApi() {
    assertThat(SamTemplate.ROOT.at("/Resources/Evaluate/DependsOn").asText())
        .isEqualTo("WebhooksAliaslive");
    assertThat(SamTemplate.ROOT.at("/Resources/Api/DependsOn").asText())
        .isEqualTo("EvaluateAliaslive");
  }

  @Test
  void theWebhooksFunctionCannotReachUsersConfigsOrKeys() {
    assertThat(Stream.of("users", "login#a", "config#a", "exchanges", "installation"))
        .noneMatch(
            partition ->
                SamTemplate.allows(
                    FunctionName.WEBHOOKS, "dynamodb:GetItem", "Table.Arn", partition));
    assertThat(
            SamTemplate.allows(FunctionName.WEBHOOKS, "secretsmanager:GetSecretValue", "Key", ""))
        .isFalse();
  }
}
