"""Celery and the cache read a `rediss://` URL alike, here against a self-signed certificate."""

import socket
import subprocess
from datetime import UTC, datetime, timedelta
from ipaddress import ip_address

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives import serialization as pem
from cryptography.hazmat.primitives.asymmetric import ec
from redis import RedisError

from app import cache
from app.ops import servers
from app.outbox.routing import celery_app
from app.settings import SettingsError, settings
from devstack.ports import HOST, free_port
from tests.e2e.stack import wait_for


def write_certificate(folder):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name.from_rfc4514_string("CN=Test")
    day = timedelta(days=1)
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
        .add_extension(x509.SubjectAlternativeName([x509.IPAddress(ip_address(HOST))]), False)
        .sign(key, hashes.SHA256())
    )
    private = key.private_bytes(pem.Encoding.PEM, pem.PrivateFormat.PKCS8, pem.NoEncryption())
    (folder / "key.pem").write_bytes(private)
    (folder / "cert.pem").write_bytes(certificate.public_bytes(pem.Encoding.PEM))


@pytest.fixture(scope="module")
def tls_redis(tmp_path_factory):
    """Its port and its certificate. The embedded Valkey is built without TLS."""
    folder, port = tmp_path_factory.mktemp("tls"), free_port()
    write_certificate(folder)
    options = f"--bind {HOST} --port 0 --tls-port {port} --tls-auth-clients no"
    files = "--tls-cert-file cert.pem --tls-key-file key.pem"
    try:
        argv = ["redis-server", *options.split(), *files.split(), "--save", ""]
        server = subprocess.Popen(argv, cwd=folder, stdout=subprocess.DEVNULL)
    except FileNotFoundError:
        pytest.skip("Needs redis-server on the PATH")

    def listens():
        assert server.poll() is None, "redis-server has exited"
        with socket.socket() as probe:
            return probe.connect_ex((HOST, port)) == 0

    with server:
        try:
            wait_for("Redis", listens)
            yield port, folder / "cert.pem"
        finally:
            server.kill()


def connects(client):
    try:
        with client():
            return True
    except RedisError as error:
        assert "CERTIFICATE_VERIFY_FAILED" in str(error)  # noqa: PT017
        return False


def the_cache():
    client = cache.redis.__wrapped__()
    client.ping()
    return client


def the_broker():
    connection = celery_app().connection_for_write()
    connection.channel().client.ping()
    return connection


@pytest.mark.parametrize(
    ("host", "query", "accepted"),
    [
        (HOST, "", False),
        (HOST, "?ssl_cert_reqs=CERT_REQUIRED", False),
        (HOST, "?ssl_cert_reqs=none", True),
        (HOST, "?ssl_cert_reqs=CERT_NONE", True),
        (HOST, "?ssl_ca_certs={certificate}", True),
        ("localhost", "?ssl_ca_certs={certificate}", False),
        ("localhost", "?ssl_ca_certs={certificate}&ssl_check_hostname=false", True),
    ],
)
def test_both_clients_verify_unless_told_not_to(configure, tls_redis, host, query, accepted):
    port, certificate = tls_redis
    configure(REDIS_URL=f"rediss://{host}:{port}/0{query.format(certificate=certificate)}")

    assert (connects(the_cache), connects(the_broker)) == (accepted, accepted)


def test_the_doctor_says_how_to_accept_the_certificate(configure, tls_redis, monkeypatch):
    configure(REDIS_URL=f"rediss://{HOST}:{tls_redis[0]}/0")
    monkeypatch.setattr(servers, "redis", cache.redis.__wrapped__)

    assert "ssl_cert_reqs=none" in servers.check_redis().fix


@pytest.mark.parametrize(
    "url", ["rediss://host?ssl_cert_reqs=no", "redis://host?ssl_cert_reqs=none"]
)
def test_an_unclear_url_is_refused(configure, url):
    configure(REDIS_URL=url)

    with pytest.raises(SettingsError, match="REDIS_URL"):
        settings()
