"""URLs as Stripe takes them: ASCII only, with all else percent-encoded."""

import re
import unicodedata
from urllib.parse import quote

_URL = re.compile(r"([A-Za-z]+://)([^/?#]*@)?([^/?#]*)([^#]*)(#?)(.*)", re.DOTALL)
_ALLOWED = "!$&'()*+,;=:@/?"  # By RFC 3986, beside letters, digits and `-._~`.


def encoded(url: str, keep: str | None = None) -> str:
    """The same address, as a browser would send it. What is encoded already stays as it is.

    `keep` is a placeholder that Stripe fills in, such as "{CHECKOUT_SESSION_ID}".
    """
    parts = _URL.fullmatch(url)
    if parts is None:
        return url
    scheme, user, host, path, hash_sign, fragment = parts.groups("")
    user, path, fragment = (_quoted(part, keep) for part in (user, path, fragment))
    return f"{scheme}{user}{_ascii_host(host)}{path}{hash_sign}{fragment}"


def _quoted(text: str, keep: str | None) -> str:
    kept = "%[0-9A-Fa-f]{2}" + (f"|{re.escape(keep)}" if keep else "")
    pieces = re.split(f"({kept})", text)
    pieces[::2] = [quote(piece, safe=_ALLOWED) for piece in pieces[::2]]
    return "".join(pieces)


def _ascii_host(host: str) -> str:
    """Python's own "idna" codec turns ß into ss, which is another host."""
    if host.isascii():
        return host
    return re.sub(
        r"[^.:]*[^\x00-\x7f][^.:]*",
        lambda label: "xn--" + label[0].encode("punycode").decode(),
        unicodedata.normalize("NFKC", host).lower().replace("\u3002", "."),
    )
