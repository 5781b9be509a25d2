package org.glidernet.core.runtime.net;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.glidernet.core.runtime.config.Setting;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.config.SettingsLoader;
import org.glidernet.core.runtime.lifecycle.Causes;

/** A certificate chain and its key. Netty would take two that do not belong together, and then fail every handshake. */
record PemPair(List<X509Certificate> chain, PrivateKey key) {
    private static final Pattern CERTIFICATE = block("CERTIFICATE");
    private static final Pattern KEY = block("PRIVATE KEY");

    private static Pattern block(String label) {
        return Pattern.compile("-+BEGIN " + label + "-+([^-]+)-+END " + label);
    }

    /** An {@link IllegalArgumentException} says what is wrong with the files' content. */
    static PemPair read(Settings settings, Setting<Path> cert, Setting<Path> key) {
        try {
            List<X509Certificate> chain = new ArrayList<>();
            for (byte[] encoded : blocks(settings, cert, CERTIFICATE)) {
                chain.add((X509Certificate)
                        CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(encoded)));
            }
            return new PemPair(
                    chain,
                    keyFor(
                            chain.get(0).getPublicKey(),
                            blocks(settings, key, KEY).get(0)));
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException(Causes.describe(e), e);
        }
    }

    private static List<byte[]> blocks(Settings settings, Setting<Path> file, Pattern form) {
        List<byte[]> found = form.matcher(SettingsLoader.readText(file.key(), settings.get(file)))
                .results()
                .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
                .toList();
        if (found.isEmpty()) {
            throw new IllegalArgumentException(settings.get(file) + " holds none");
        }
        return found;
    }

    private static PrivateKey keyFor(PublicKey certified, byte[] encoded) throws GeneralSecurityException {
        String algorithm = certified.getAlgorithm();
        try {
            PrivateKey key = KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(encoded));
            // Its signatures need parameters, so such a key goes unchecked.
            if (algorithm.equals("RSASSA-PSS") || signsFor(key, certified)) {
                return key;
            }
        } catch (InvalidKeySpecException | java.security.SignatureException ofAnotherKind) {
            // The same fault as below.
        }
        throw new IllegalArgumentException("the key does not belong to the certificate");
    }

    private static boolean signsFor(PrivateKey key, PublicKey certified) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(
                switch (certified.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    case "DSA" -> "SHA256withDSA";
                    default -> certified.getAlgorithm();
                });
        signature.initSign(key);
        byte[] signed = signature.sign();
        signature.initVerify(certified);
        return signature.verify(signed);
    }
}
