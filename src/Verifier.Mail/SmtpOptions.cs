namespace Verifier.Mail;

internal enum TransportSecurity
{
    /// <summary>Required: a server that does not offer it gets no mail.</summary>
    Starttls,
    Tls,
    None,
}

/// <summary>With a user there is a login: by the OAuth2 token if there is one, and else by the password.</summary>
internal sealed record SmtpOptions(
    string Host,
    int Port,
    TransportSecurity Security,
    string? User,
    string? Password,
    string? Token
)
{
    public override string ToString() => $"{Host}:{Port}";
}
