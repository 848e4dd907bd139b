"""A plant's own certificate authority, made as an administrator makes one: with openssl's defaults."""

import shutil
import ssl
import subprocess

from tests.support import missing

NEW_KEY = "-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes"


class Authority:
    """`file` is its certificate, as PEM."""

    def __init__(self, folder, name="Plant"):
        self.folder, self.file = folder, folder / "ca.pem"
        folder.mkdir(exist_ok=True)
        self._openssl(f"req -x509 {NEW_KEY} -days 30 -subj /CN={name} -keyout ca.key -out ca.pem")

    def server(self, names="IP:127.0.0.1", days=2):
        """A server's context, with a new certificate. Negative days make an expired one."""
        (self.folder / "names").write_text(f"subjectAltName={names}\n")
        self._openssl(f"req {NEW_KEY} -subj /CN=server -keyout server.key -out server.csr")
        (self.folder / "index").write_text("")
        (self.folder / "ca.cnf").write_text(
            "[ca]\ndefault_ca=own\n[own]\ndatabase=index\nnew_certs_dir=.\nrand_serial=yes\nserial=serial\n"
            "default_md=sha256\npolicy=any\n[any]\ncommonName=supplied\n"
        )
        dates = f"-days {days}" if days > 0 else "-startdate 20200101000000Z -enddate 20200102000000Z"
        self._openssl(
            f"ca -batch -config ca.cnf -cert ca.pem -keyfile ca.key -extfile names {dates} "
            "-in server.csr -out server.pem"
        )
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(self.folder / "server.pem", self.folder / "server.key")
        return context

    def _openssl(self, arguments):
        openssl = shutil.which("openssl") or missing("OpenSSL is not installed")
        subprocess.run([openssl, *arguments.split()], cwd=self.folder, check=True, capture_output=True)
