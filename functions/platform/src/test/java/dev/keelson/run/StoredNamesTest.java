package dev.keelson.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.keelson.text.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Pins the JSON names of a stored run. Removing or renaming a line needs a new format. */
class StoredNamesTest {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();

  @Test
  void theNamesAreThoseOfFormat3() throws IOException {
    Set<String> names = new TreeSet<>();
    collect(MAPPER.constructType(StoredRun.class), "run", new HashSet<>(), names);

    try (InputStream pinned = getClass().getResourceAsStream("/stored-names.txt")) {
      assertThat(String.join("\n", names) + "\n")
          .isEqualTo(new String(pinned.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  /**
   * Adds the path of each property, and the spellings of an enum. A type is listed where it first
   * comes.
   */
  private static void collect(JavaType type, String path, Set<Class<?>> seen, Set<String> names) {
    Class<?> raw = type.getRawClass();
    if (type.isContainerType()) {
      collect(type.getContentType(), path + "[]", seen, names);
    } else if (raw.isEnum()) {
      names.add(path + " " + Json.write(raw.getEnumConstants()));
    } else if (!raw.isRecord() || !seen.add(raw)) {
      names.add(path);
    } else {
      BeanDescription bean = MAPPER.getSerializationConfig().introspect(type);
      if (bean.findJsonValueAccessor() != null) {
        names.add(path);
        return;
      }
      for (BeanPropertyDefinition property : bean.findProperties()) {
        collect(property.getPrimaryType(), path + "." + property.getName(), seen, names);
      }
    }
  }
}
