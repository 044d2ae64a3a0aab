package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Opens the page in headless Chromium. {@code .ci/run} installs it and runs this. */
class ViewIT extends WithModel {
  /** Runs in the page, and leaves its findings in the title. */
  private static final String PROBE =
      """
      <script>
      const sections = () => [...document.querySelectorAll('section')];
      const [plain, markup, arabic, longer] = sections();
      const left = (k) => arabic.querySelectorAll('.words')[1].children[k].getBoundingClientRect().left;
      const line = plain.querySelector('line');
      const findings = [
        `lines=${plain.querySelectorAll('line').length}`,
        `wrong=${plain.querySelectorAll('td.wrong').length}`,
        `missed=${plain.querySelectorAll('td.missed').length}`,
        `spans=${plain.querySelectorAll('td.span').length > 0}`,
        `drawn=${Number(line.getAttribute('x1')) > 0}`,
        `voters=${[...plain.querySelectorAll('.voters th')].map((th) => th.textContent)}`,
        `unmatched=${[...longer.querySelectorAll('.words .unmatched')].map((node) => node.textContent)}`,
        `markupIsText=${markup.textContent.includes('<' + '/script><b>bold</b>') && !document.querySelector('b')}`,
        `rightToLeft=${left(0) > left(1)}`,
      ];
      document.getElementById('sort').value = 'lowest';
      document.getElementById('sort').dispatchEvent(new Event('change'));
      findings.push(`last=${sections().at(-1).querySelector('h2').textContent.slice(0, 6)}`);
      document.title = findings.join(' ');
      </script>
      """;

  @Test
  void showsLinksVotersAndGoldAndKeepsMarkupAsText() throws Exception {
    Path input =
        file(
            "in",
            "the old house ||| das alte Haus\n</script><b>bold</b> dog ||| <!-- Katze\nWeft is new ||| Weft جديد جدا\nThe dog is old . ||| Der Hund ist alt . Wir lesen heute ein Buch\n");
    String page =
        Run.weft("view", "--model", MODEL, "-i", input, "--gold", file("gold", "0-0 1-2 2-2\n"))
            .out();
    assertThat(
            Browser.open(
                    file("page.html", page.replace("</body>", PROBE + "</body>")).toUri(), folder)
                .replaceFirst("(?s).*?<title>(.*?)</title>.*", "$1"))
        .isEqualTo(
            "lines=4 wrong=1 missed=1 spans=true drawn=true voters=baseline,context,attachment,repair unmatched=Wir,lesen,heute,ein,Buch markupIsText=true rightToLeft=true last=Pair 1");

    assertThat(page).doesNotContain("src=", "href=");
  }
}
