package org.glidernet.core.runtime;

import java.util.ArrayList;
import java.util.List;

/** Splits a comment into its tokens. */
public final class Words {
    private Words() {}

    public static List<String> of(String text) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || text.charAt(i) <= ' ') {
                if (i > start) {
                    words.add(text.substring(start, i));
                }
                start = i + 1;
            }
        }
        return words;
    }
}
