"""Explains why a server's TLS certificate was refused, for HTTP, SIP2 and mail alike."""

import ssl

# OpenSSL's numbers for what only strict checking refuses. Python checks strictly from 3.13 on.
_STRICT_REQUIREMENTS = {
    85: "an authority key identifier in each certificate",
    86: "a subject key identifier in an authority's certificate",
    89: "critical basic constraints in an authority's certificate",
    92: "key usage in an authority's certificate",
}
_NO_KEY_USAGE = 92


def why_untrusted(error: ssl.SSLCertVerificationError) -> str:
    """Gives OpenSSL's reason, and the remedy where an older Python would have accepted it."""
    cause = error.verify_message[:100].rstrip(".")
    if not (requirement := _STRICT_REQUIREMENTS.get(error.verify_code)):
        return cause
    how = "keyUsage=critical,keyCertSign,cRLSign" if error.verify_code == _NO_KEY_USAGE else "that"
    return f"{cause}; Python 3.13 and later require {requirement}, so issue it again with {how}"
