package org.glidernet.core.domain.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryTest {
    private static final StoredKind KIND = StoredKind.DELAY;

    @Test
    void aValueStartsWithTheVersionOfItsKindWhichItsReaderCanAskFor() {
        byte[] value = new Binary(KIND).putInt(600).toBytes();

        assertThat(value).containsExactly(KIND.version(), 0, 0, 2, 88);
        assertThat(Binary.<List<Integer>>read(KIND, value, in -> List.of(in.getInt(), Binary.version(in))))
                .containsExactly(600, KIND.version());
    }

    @Test
    void aNewerValueIsToldFromADamagedOne() {
        byte[] value = new Binary(KIND).putInt(600).toBytes();
        value[0]++;

        assertThatThrownBy(() -> Binary.read(KIND, value, ByteBuffer::getInt))
                .hasMessageContainingAll("a stored delay has a version above " + KIND.version(), "upgrade");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0000000258", "ff00000258", "01000002", "010000025800"})
    void aValueWithNoVersionOrOfTheWrongLengthIsDamaged(String hex) {
        assertThatThrownBy(() -> Binary.read(KIND, HexFormat.of().parseHex(hex), ByteBuffer::getInt))
                .hasMessage("a stored delay is damaged");
    }
}
