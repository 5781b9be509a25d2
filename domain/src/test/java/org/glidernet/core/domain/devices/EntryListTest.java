package org.glidernet.core.domain.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EntryListTest {
    private final AircraftNames names = new AircraftNames(Map.of(
            0xDD0001, listed("HB-3001", "A1"),
            0xDD0002, listed("D-1234", "XY"),
            0x0D0003, listed("d 1234", "XY"),
            0xDD0004, listed("OE-5555", "17"),
            0xDD0005, listed("LS4", null),
            0xDD0006, listed("AB-1234", null)));

    private static Listing listed(String registration, String number) {
        return new Listing(List.of(new Device('F', "LS 8", registration, number, true, true)));
    }

    private static String hex(Collection<Integer> addresses) {
        return addresses.stream().map(Addresses::hex).collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HB-3001 | DD0001
            hb3001 | DD0001
            HB\u00a03001 | DD0001
            HB–3001 | DD0001
            d1234 | 0D0003 DD0002
            flarm:dd0004 | DD0004
            EE0001 | EE0001
            AB1234 | DD0006
            address:AB1234 | AB1234
            HB-3002 | ''
            - | ''
            """)
    void aNameIsFoundHoweverItIsTyped(String typed, String expected) {
        assertThat(hex(names.find(typed))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"HB-3002, DD0001", "HB-301, DD0001", "HB-30011, DD0001", "5555, DD0004", "a1, DD0001", "HB-3122, ''"})
    void anUnknownNameHasSimilarOnes(String typed, String expected) {
        assertThat(hex(names.similarTo(typed))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {";", ",", "\t"})
    void anOrganisersSheetGivesEveryDeviceAndNamesTheRowsThatItCannotMatch(String separator) throws IOException {
        EntryList list = EntryList.read("""
                Registration;;;;
                Alpine Cup, 2027;;;;
                ;;;;
                CN;Pilot;Type;Kennzeichen;FLARM-ID;Tug
                A1;"One, Pilot";LS4;HB 3001;;OE-5555
                XY;Two;LS4;D1234;1,23E+05;OE-5555

                CN;Pilot;Type;Kennzeichen;FLARM-ID;Tug
                B2;Three;LS4;F-CXYZ;EE0001 / ee0002;OE-5555
                B3;Four;LS4;G-CXYZ;;OE-5555
                B4;Five;LS4
                """.replace("1,23E+05", "\"1,23E+05\"").replace(";", separator), names);

        assertThat(hex(list.addresses())).isEqualTo("0D0003 DD0001 DD0002 EE0001 EE0002");
        assertThat(list.misses())
                .containsExactly(
                        "row 6 is matched only in part: \"1,23E+05\" may be an address that the spreadsheet has turned into a number",
                        "row 9 is matched only in part: \"F-CXYZ\" is no address, and no registration in the device list",
                        "row 10 is not matched: \"G-CXYZ\" is no address, and no registration in the device list",
                        "row 11 has no registration or address: \"B4, Five, LS4\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "HB 3001\nDD0004",
                "Summer contest 2027\n17;LS4;HB 3001;123456\n18;LS4;OE5555;654321",
                "Address;Reg.\nMain Street 1;HB-3001\nLake Road 2;OE-5555",
                "CN,ID\nA1,DD0001\nB1,DD0004",
                "Address;Registration;Flarm Nr\nMain Street 1;HB-3001;DD0004",
                "FLARM ID;Spare\nDD0001;DD0004",
                "FLARM list;2027\nReg;Tug FLARM;FLARM expiry\nHB-3001;DD0002;270601\nOE-5555;DD0002;270701",
                "Reg;FLARM\nHB-3001;LS4\nOE-5555;DD0004 / LS4"
            })
    void columnsAreFoundByWhatTheyHold(String sheet) throws IOException {
        assertThat(hex(EntryList.read(sheet, names).addresses())).isEqualTo("DD0001 DD0004");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Reg;FLARM ID\nHB-3001;DD 0009", "G-CXYZ;PowerFLARM\nHB-3001;FLARM"})
    void noRowIsMissedInSilence(String sheet) throws IOException {
        assertThat(EntryList.read(sheet, names).misses()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"Pilot;Club | no column is headed", "<html> | a web page", "Reg;\"Pilot | row 1 has a double quote"
            })
    void anotherFileIsRefusedWithTheCause(String text, String cause) {
        assertThatThrownBy(() -> EntryList.read(text, names)).hasMessageContaining(cause);
    }
}
