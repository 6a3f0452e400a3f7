package shingo.files.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "windows-31j | a,×,○",
        "windows-31j | 12.5,大型",
        "windows-31j | 12.5,小型車",
        "windows-31j | こうさてん",
        "windows-1252 | a,×,o",
        "windows-1252 | Straße des 17. Juni",
        "windows-1252 | éléphant",
        "windows-1252 | St John’s “A” road",
        "windows-1252 | Šiauliai…",
        "UTF-8 | Straße 交差点",
        "UTF-16LE | a 交差点",
        "UTF-16BE | a 交差点"
      })
  void textComesBackAsItWasSaved(String charset, String text) {
    assertThat(Encodings.decode(text.getBytes(Charset.forName(charset)))).isEqualTo(text);
  }
}
