using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ExAnte.Files.Input;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace ExAnte.Service.Http;

internal static class TlsCertificate
{
    /// <summary>Reads a certificate and its chain from a PEM file, and the key from another or from the same.</summary>
    public static HttpsConnectionAdapterOptions Read(string path, string? keyPath)
    {
        try
        {
            X509Certificate2Collection chain = [];
            chain.ImportFromPemFile(path);

            // Windows cannot serve with a key that was read from PEM, until it has been through PKCS #12.
            using X509Certificate2 fromPem = X509Certificate2.CreateFromPemFile(path, keyPath);
            X509Certificate2 certificate = X509CertificateLoader.LoadPkcs12(fromPem.Export(X509ContentType.Pkcs12), password: null);
            return new HttpsConnectionAdapterOptions { ServerCertificate = certificate, ServerCertificateChain = chain };
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"Cannot read the certificate {path} and its key: {error.Message} "
                    + "Name a PEM certificate with --certificate, and its unencrypted PEM key with --key."
            );
        }
    }
}
