package org.glidernet.core.domain.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MentionsTest {

    @Property(seed = "1", tries = 3_000)
    void everyRunOfSixHexDigitsIsFoundWhereverItStands(
            @ForAll @Chars({'1', '2', 'a', 'D', 'x', ' '}) @StringLength(max = 40) String text) {
        List<Integer> runs = Pattern.compile("(\\p{XDigit}{6})(?!\\p{XDigit})")
                .matcher(text)
                .results()
                .map(run -> HexFormat.fromHexDigits(run.group(1)))
                .toList();

        assertThat(Mentions.allInName(text)).isEqualTo(runs);
    }

    @ParameterizedTest
    @CsvSource({"/120000h, false", "/A=120000, false", "r120000, true", "SN=OGN120000, true", "id0A120000, true"})
    void aPlainNumberInTextIsNoAddress(String text, boolean found) {
        assertThat(Mentions.inText(text, address -> address == 0x120000)).isEqualTo(found);
    }
}
