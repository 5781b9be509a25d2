package org.glidernet.core.domain.aprs.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoginLineTest {

    @ParameterizedTest
    @CsvSource({"EXAMPLE1, 25226", "Hill-2, 30695", "TestRx1, 6059"})
    void thePasscodeIgnoresCaseAndWhatFollowsAHyphen(String login, int passcode) {
        assertThat(Passcode.of(login)).isEqualTo(passcode);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "user TestRx1 pass 6059 vers RTLSDR-OGN 0.3.3 filter g/ALL | true  | g/ALL",
                "USER TestRx1 extra PASS 6059 FILTER t/p  -b/A             | true  | t/p -b/A",
                "user TestRx1 pass 6059 vers OneWord filter m/5            | true  | m/5",
                "user TestRx1 pass 6059 vers geofilter 1.0                 | true  |",
                "user TestRx1 pass  vers app 1 filter t/p                  | false | t/p",
                "user TestRx1 pass filter t/p                              | false | t/p",
                "user TestRx1 pass 1 vers app 1 #filter t/p                | false | t/p",
                "user TestRx1 pass -1                                      | false |",
                "user TestRx1                                              | false |"
            })
    void theLoginsOfRealClientsAreRead(String line, boolean verified, String filter) {
        LoginLine.Request login = (LoginLine.Request) LoginLine.parse(line, "SRV1");

        assertThat(login.name()).isEqualTo("TestRx1");
        assertThat(login.hasRightPasscode()).isEqualTo(verified);
        assertThat(login.filter()).isEqualTo(filter);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "user            | Invalid login string, too few arguments",
                "hello there     | Invalid login command",
                "user TenLetters | Invalid username format",
                "user a_b        | Invalid username format, not allowed",
                "user pass 1     | Login by user not allowed",
                "user srv1       | Login by user not allowed"
            })
    void aBadLoginIsToldWhy(String line, String answer) {
        assertThat(((LoginLine.Refused) LoginLine.parse(line, "SRV1")).answer()).isEqualTo(answer);
    }
}
