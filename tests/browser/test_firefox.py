"""A smoke test of the three homes in Firefox."""

import os
import socket
import subprocess

import pytest
from marionette_driver import By, Wait
from marionette_driver.marionette import Marionette

from tools.browsers import find_firefox
from tools.hosting import hosted
from torsion.site.build import build_single_file


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    program = find_firefox()
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No Firefox: set TORSION_FIREFOX.")
    with socket.socket() as spare:
        spare.bind(("127.0.0.1", 0))
        port = spare.getsockname()[1]
    profile = tmp_path_factory.mktemp("firefox")
    # Every outside request goes to a proxy of our own, which has nothing to give.
    with hosted({}) as dead_end:
        settings = {"marionette.port": port, "network.proxy.type": 1}
        for scheme in ("http", "ssl"):
            settings[f"network.proxy.{scheme}"] = '"127.0.0.1"'
            settings[f"network.proxy.{scheme}_port"] = dead_end.server_port
        settings |= {
            "network.proxy.failover_direct": "false",
            "network.proxy.allow_bypass": "false",
        }
        lines = [f'user_pref("{name}", {value});' for name, value in settings.items()]
        (profile / "user.js").write_text("\n".join(lines))
        command = [program, "--headless", "--marionette", "--no-remote", "--profile", profile]
        with subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        ) as process:
            try:
                client = Marionette("127.0.0.1", port=port)
                client.raise_for_port(timeout=60)
                client.start_session()
                yield client
                client.delete_session()
            finally:
                process.terminate()


def computes(firefox):
    def state(_):
        return firefox.execute_script("return document.documentElement.dataset.state")

    Wait(firefox, timeout=90).until(lambda _: state(_) in ("ready", "failed"))
    box = firefox.find_element(By.NAME, "diameter")
    box.clear()
    box.send_keys("40")
    result = firefox.find_element(By.CSS_SELECTOR, "[data-result=max_shear_stress]")
    return state(None), result.text


def test_hosted(firefox, site):
    firefox.navigate(site)
    assert computes(firefox) == ("ready", "79.58 MPa")


def test_single_file(firefox, tmp_path):
    build_single_file(tmp_path / "torsion.html")
    firefox.navigate((tmp_path / "torsion.html").as_uri())
    assert computes(firefox) == ("ready", "79.58 MPa")


def test_sandboxed_widget(firefox, site):
    post = f'<iframe sandbox="allow-scripts" src="{site}embed/" width="800" height="600"></iframe>'
    with hosted({"index.html": post.encode()}) as blog:
        firefox.navigate(blog.url)
        firefox.switch_to_frame(firefox.find_element(By.TAG_NAME, "iframe"))
        assert computes(firefox) == ("ready", "79.58 MPa")
