package org.glidernet.core.runtime.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.util.NetUtil;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glidernet.core.domain.admission.Block;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockTableTest {
    @ParameterizedTest
    @CsvSource({
        "station:EPKA, EPKA",
        "192.0.2.7/24, 192.0.2.0/24",
        "192.0.2.7/32, 192.0.2.7",
        "2001:DB8:0::1/33, 2001:db8::/33"
    })
    void aTargetHasOneSpelling(String typed, String target) {
        assertThat(BlockTable.target(typed)).isEqualTo(target);
    }

    @ParameterizedTest
    @CsvSource({"EP*, no wildcard", "192.0.2.0/33, not an address", "192.0.2.*, not an address"})
    void anythingElseIsRefused(String typed, String cause) {
        assertThatThrownBy(() -> BlockTable.target(typed)).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "epka, 203.0.113.1, 99, true",
        "LIDH, 192.0.2.9, 99, true",
        "LIDH, 192.0.3.9, 99, false",
        "LIDH, 2001:db8::1, 99, false",
        "EPKA, 192.0.2.9, 100, false"
    })
    void aLoginIsRefusedByItsNameOrItsNetworkUntilTheEnd(String name, String address, long nowMs, boolean refused) {
        BlockTable table = new BlockTable(Stream.of("EPKA", "192.0.2.0/24")
                .map(target -> new Block(target, 0, 100, null))
                .collect(Collectors.toMap(block -> BlockTable.toRecord(block).key(), block -> block)));

        assertThat(table.refuses(name, NetUtil.createInetAddressFromIpAddressString(address), nowMs))
                .isEqualTo(refused);
        assertThat(table.deletionsOfEnded(nowMs)).hasSize(nowMs < 100 ? 0 : 2);
    }
}
