package shingo.files.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemoryFolderTest {
  private static final String SIGNAL = "../信号 1";
  private static final String VERSION_1 =
      "shingo-memory 1\n14+lane+a_0 12.5 300.0\ncrc32 38bed255\n";

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void save() throws IOException {
    open().save(SIGNAL, Map.of("14 lane a_0", new double[] {12.5, 300}));
    assertThat(files()).hasSize(1);
    file = files().get(0);
  }

  private MemoryFolder open() {
    return MemoryFolder.open(folder, warning -> {});
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  @Test
  void versionOneIsWrittenAndOpensAlsoAsWindowsSavesIt() throws IOException {
    assertThat(file).hasContent(VERSION_1);
    Files.writeString(file, "\uFEFF" + VERSION_1.replace("\n", "\r\n"));

    assertThat(open().load(SIGNAL).get("14 lane a_0")).containsExactly(12.5, 300);
  }

  @Test
  void aDamagedFileIsSetAsideWithAWarning() throws IOException {
    Files.writeString(file, VERSION_1.replace("12.5", "92.5"));
    MemoryFolder memory = open();

    assertThat(memory.load(SIGNAL)).isEmpty();
    assertThat(memory.warnings()).singleElement().asString().contains("line 3", ".damaged");
    assertThat(files()).singleElement().asString().endsWith(".memory.damaged");
  }

  @Test
  void aFolderWithNothingForASignalGetsOneWarningThatSaysWhy(@TempDir Path empty) {
    MemoryFolder foreign = open();
    MemoryFolder fresh = MemoryFolder.readOnly(empty);
    for (String signal : List.of("one", "two")) {
      foreign.load(signal);
      fresh.load(signal);
    }

    assertThat(foreign.warnings()).singleElement().asString().contains("belongs to another map");
    assertThat(fresh.warnings()).singleElement().asString().contains("holds nothing for this map");
  }

  @Test
  void aFileThatNamesAnotherMapsLanesIsNeverOverwritten() {
    MemoryFolder memory = open();
    memory.fitsNothing(SIGNAL);
    memory.save(SIGNAL, Map.of());

    assertThat(memory.warnings()).singleElement().asString().contains("belongs to another map");
    assertThat(file).hasContent(VERSION_1);
  }

  @Test
  void aLaterReleasesFileIsNeverOverwritten() throws IOException {
    Files.writeString(file, "shingo-memory 2\n");
    MemoryFolder memory = open();
    memory.save(SIGNAL, memory.load(SIGNAL));

    assertThat(file).hasContent("shingo-memory 2\n");
    assertThat(memory.warnings()).singleElement().asString().contains("later release");
  }

  @Test
  void whatAKilledSaveLeftIsClearedAndOneThatIsUnderWayIsNot() throws IOException {
    Path stray = Files.createFile(folder.resolve("a.memory.1.new"));
    Files.setLastModifiedTime(stray, FileTime.fromMillis(0));
    Path fresh = Files.createFile(folder.resolve("a.memory.2.new"));

    open();

    assertThat(files()).containsExactlyInAnyOrder(file, fresh);
  }

  @Test
  void anEmptyPathIsRefused() {
    assertThatThrownBy(() -> MemoryFolder.open(Path.of(""), warning -> {}))
        .hasMessageContaining("--memory is empty");
    assertThatThrownBy(() -> MemoryFolder.readOnly(Path.of("")))
        .hasMessageContaining("--memory is empty");
  }

  @Test
  void aFolderThatIsOnlyReadStaysAsItIs() {
    MemoryFolder.readOnly(folder).save(SIGNAL, Map.of());

    assertThat(file).hasContent(VERSION_1);
  }
}
