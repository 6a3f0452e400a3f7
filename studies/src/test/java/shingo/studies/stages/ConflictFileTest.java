package shingo.studies.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.files.input.BadInputException;

class ConflictFileTest {
  @TempDir Path folder;

  private ConflictTable read(String text) throws IOException {
    return ConflictFile.read(Files.writeString(folder.resolve("t.csv"), text.replace("/", "\r\n")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",a,b,c/a,,x,/b,x,,/c,,,",
        "\uFEFFMy junction;;;/;;;/name;a;b;c/ c ;0;0;0/A;0;1,0;0/b;1;0;0/",
        "sep=|/|a|b|c/\"a\"|-|×|○/b|×|-|○/c|○|○|-",
        "\ta\tb\tc/a\tx\tTRUE/b\tyes/c"
      })
  void aTableReadsAlikeHoweverItIsSaved(String text) throws IOException {
    ConflictTable table = read(text);
    assertThat(table.conflicts().stream().map(table::names))
        .containsExactly(List.of("b"), List.of("a"), List.of());
  }

  @Test
  void movementsMayShareAHeadAndHaveAnArrowToo() throws IOException {
    ConflictTable table = read(",a,b,c,Head/a,,,,round/b,,,,round + arrow/c");
    assertThat(table.lamps().stream().map(table::names))
        .containsExactly(List.of("a", "b"), List.of("b"), List.of("c"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",a,b,c/a,,,/b,,,x/c,,,| t.csv:3: row b, column c marks a conflict, but row c, column b on line 4 does not",
        ",a,b/a,,2/b,2,| t.csv:2: in column b, the cell is \"2\", which is not understood",
        ",a,b/a,,| t.csv:1: in column b, the cell is \"b\", which has no row",
        ",a,b/a,,/b,,/d,,| t.csv:4: in column 1, the cell is \"d\", which is not a movement",
        ",head,a,b/a,h,,x/b,h,x,| t.csv:3: in column head, the cell is \"h\", which puts conflicting movements",
        ",a,b/a,,,x/b,,| t.csv:2: this row has 4 cells",
        ",a,b/a,,/b,\"x| t.csv:3: a quote is out of place",
        "some words| t.csv:1: no header is found"
      })
  void aFaultIsNamedWithItsCell(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
