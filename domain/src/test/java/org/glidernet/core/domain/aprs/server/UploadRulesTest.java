package org.glidernet.core.domain.aprs.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UploadRulesTest {
    private static final UploadRules RULES = new UploadRules("SRV1", Set.of("Rx1", "Rx2")::contains);

    private static String outcome(String line) {
        Upload upload = RULES.apply(line, "Rx1");
        return upload instanceof Upload.Accepted accepted
                ? accepted.line().text()
                : ((Upload.Dropped) upload).why().label();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Rx1>OGNSDR                        | Rx1>OGNSDR,TCPIP*,qAC,SRV1",
                "Rx1>OGNSDR,TCPIP*,qAC,SRV1        | Rx1>OGNSDR,TCPIP*,qAC,SRV1",
                "RX1>OGNSDR                        | RX1>OGNSDR,qAS,Rx1",
                "FLRAA0001>OGFLR,qOR               | FLRAA0001>OGFLR,qAS,Rx1",
                "FLRAA0001>OGFLR,RELAY*,qOR        | FLRAA0001>OGFLR,RELAY*,qAS,Rx1",
                "FLRAA0001>OGFLR,Rx2,OGNDELAY*     | FLRAA0001>OGFLR,Rx2,OGNDELAY*,qAS,Rx1",
                "FLRAA0001>OGFLR,qAS,SPOT          | FLRAA0001>OGFLR,qAS,SPOT",
                "Far>OGNSDR,TCPIP*,qAC,OTHER       | Far>OGNSDR,TCPIP*,qAC,OTHER",
                "FLRAA0001>OGFLR,Rx1,I             | FLRAA0001>OGFLR,qAR,Rx1",
                "FLRAA0001>OGFLR,Far,I             | FLRAA0001>OGFLR,qAr,Far",
                "FLRAA0001>OGFLR,qAI,Rx1           | FLRAA0001>OGFLR,qAI,Rx1,SRV1",
                "FLRAA0001>OGFLR,qAI,Far           | FLRAA0001>OGFLR,qAI,Far,Rx1,SRV1"
            })
    void theServerSaysInThePathHowALineCameIn(String sent, String passed) {
        assertThat(outcome(sent + ":>a\0\u00ff ")).isEqualTo(passed + ":>a\0\u00ff ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "no header                      | bad-header",
                "A>X:                           | bad-header",
                "TenLetters>X:>a                | bad-header",
                "A-B-C>X:>a                     | bad-header",
                "A>X,qAS,ABC-DEF:>a             | bad-hop",
                "A>X,qAS,B-01:>a                | bad-hop",
                "A>X,qAS,B*:>a                  | bad-hop",
                "A>X,,B:>a                      | bad-hop",
                "A>X,qOR,Rx1:>a                 | bad-q-construct",
                "A>X,qAX,Rx1:>a                 | bad-q-construct",
                "A>X,qAZ,Rx1:>a                 | bad-q-construct",
                "A>X,I:>a                       | bad-q-construct",
                "A>X,NOGATE:>a                  | local-only",
                "A>X,TCPXX*:>a                  | local-only",
                "N0CALL-1>X:>a                  | reserved-source",
                "Rx2>X:>a                       | other-login",
                "A>X,qAS,Rx2:>a                 | other-login",
                "A>X,qAS,SRV1:>a                | loop",
                "A>X,qAS,Rx1,B:>a               | loop",
                "A>X,qAI,B,B:>a                 | loop",
                "A>X:?APRS?                     | not-for-network",
                "A>X:}B>X,TCPIP,A*:>a           | not-for-network",
                "A>X:>cuB>OGFLR,qAS,Rx1:/120000 | glued"
            })
    void aLineThatAprsIsDropsIsDroppedWithItsCause(String sent, String cause) {
        assertThat(outcome(sent)).isEqualTo(cause);
    }

    @Test
    void theLengthCountsWithTheNewPath() {
        String longest = "A>X:>" + "a".repeat(509 - "A>X,qAS,Rx1:>".length());

        assertThat(outcome(longest)).hasSize(509);
        assertThat(outcome(longest + "a")).isEqualTo("too-long");
    }
}
