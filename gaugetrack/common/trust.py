"""Whom a TLS connection trusts, and what to do when it trusts nobody."""

import os
import re
import ssl
from pathlib import Path

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

_LONGEST_FILE = 2**22
_PEM = re.compile(r"-----BEGIN CERTIFICATE-----[A-Za-z0-9+/=\s]+-----END CERTIFICATE-----", re.ASCII)

# OpenSSL's X509_V_ERR_ codes.
_NOT_YET_VALID, _EXPIRED = 9, 10
_UNKNOWN_AUTHORITY = (2, 7, 18, 19, 20, 21)
_WRONG_NAME = (62, 64)
_NOT_TLS = ("WRONG_VERSION_NUMBER", "RECORD_LAYER_FAILURE", "UNKNOWN_PROTOCOL")


def tls_context(ca_file: str | Path = "") -> ssl.SSLContext:
    """Trusts the system's authorities, SSL_CERT_FILE's and those in `ca_file`. An unfit file is refused."""
    context = ssl.create_default_context()
    # Python 3.13 also demands extensions that openssl leaves out by default, such as the authority's key
    # usage. Signatures, dates, names and the right to sign are checked without that flag too.
    context.verify_flags &= ~ssl.VERIFY_X509_STRICT
    # Plants often hand out their issuing authority's certificate and not the root's.
    context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
    if ca_file:
        _load(context, ca_file)
    return context


def certificate_advice(error: BaseException, *, host: str, ca_file: str | Path = "") -> Phrase | None:
    """What to do, if a TLS fault is `error` or lies among its causes."""
    fault = _tls_fault(error)
    if isinstance(fault, ssl.SSLCertVerificationError):
        return _advice(fault, host, str(ca_file))
    if fault and getattr(fault, "reason", "") in _NOT_TLS:
        return Phrase(
            "%(host)s does not answer with TLS on this port. Check the port and the kind of encryption.",
            host=host,
        )
    return None


def _load(context: ssl.SSLContext, path: str | Path) -> None:
    try:
        with Path(path).open("rb") as file:
            content = file.read(_LONGEST_FILE)
    except OSError as error:
        problem = Phrase(
            "The certificate file %(path)s cannot be read (%(cause)s). Correct GAUGETRACK_CA_FILE, "
            "or let GaugeTrack's account read the file.",
            path=str(path),
            cause=error.strerror or str(error),
        )
        raise Refusal(problem) from error
    # Windows' editors add a byte order mark or save as UTF-16, and exports come with comments.
    blocks = _PEM.findall(content.replace(b"\0", b"").decode("latin-1"))
    try:
        context.load_verify_locations(cadata="\n".join(blocks) or content)
    except (ssl.SSLError, ValueError) as error:
        problem = Phrase(
            "The file %(path)s holds no readable certificate. Export the authority's certificate as PEM "
            "or DER (.pem, .crt or .cer), and name that file in GAUGETRACK_CA_FILE.",
            path=str(path),
        )
        raise Refusal(problem) from error


def _tls_fault(error: BaseException | None) -> ssl.SSLError | None:
    if error is None or isinstance(error, ssl.SSLError):
        return error
    return _tls_fault(error.__cause__ or error.__context__)


def _advice(fault: ssl.SSLCertVerificationError, host: str, ca_file: str) -> Phrase:
    if fault.verify_code in _UNKNOWN_AUTHORITY:
        return _unknown_authority(host, ca_file or os.environ.get("SSL_CERT_FILE", ""))
    if fault.verify_code in _WRONG_NAME:
        return Phrase(
            "The certificate of %(host)s was issued for another name. Give the server's name as its "
            "certificate has it, or have the certificate reissued for this one.",
            host=host,
        )
    if fault.verify_code == _EXPIRED:
        return Phrase(
            "The certificate of %(host)s, or its authority's, has expired. Check this computer's date; "
            "if that is right, have the certificate renewed.",
            host=host,
        )
    if fault.verify_code == _NOT_YET_VALID:
        return Phrase(
            "The certificate of %(host)s is not valid yet. Check this computer's date and time.", host=host
        )
    return Phrase(
        "The certificate of %(host)s was refused (%(cause)s). Ask that server's administrator to reissue it.",
        host=host,
        cause=fault.verify_message,
    )


def _unknown_authority(host: str, named_file: str) -> Phrase:
    if named_file:
        return Phrase(
            "The certificate of %(host)s comes from an unknown authority, which was not found in %(path)s. "
            "Name a file with that authority's certificate, and any intermediate ones, in "
            "GAUGETRACK_CA_FILE, and restart GaugeTrack.",
            host=host,
            path=named_file,
        )
    return Phrase(
        "The certificate of %(host)s comes from an unknown authority. If that is the plant's own, name the "
        "file with its certificate in GAUGETRACK_CA_FILE, and restart GaugeTrack.",
        host=host,
    )
