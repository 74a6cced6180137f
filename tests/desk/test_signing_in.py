"""Links, sign-ins, and the guards in front of every page."""

import re
import time

import pytest

from nursesched.desk import limits
from tests.desk.site import DESK, EAST, TODAY, text
from tests.workspaces import body, command

PUBLIC = "https://schedules.example.org"


def ask(site, address, **options):
    response = site.person(**options).post("/sign-in", data={"address": address})
    site.wait_for_mail()
    return response


def links_to(site, address):
    return [link for mail in site.place.mail(address) for link in re.findall(r"\S+/link/\S+", body(mail))]


def test_a_link_is_spent_by_its_button_once_and_is_stored_only_as_a_hash(site):
    link, person = site.link("001"), site.person()
    assert person.get(link).status_code == person.get(link).status_code == 200 and not person.cookies
    response = person.post(link, follow_redirects=False)
    cookie = response.headers["set-cookie"].lower()
    assert "httponly" in cookie and "samesite=lax" in cookie and "secure" not in cookie
    assert "Ana" in text(person.get("/"))
    stored = (site.place.root / "desk.sqlite").read_bytes()
    assert link.rpartition("/")[2].encode() not in stored and person.cookies["nursesched"].encode() not in stored
    again = site.person().post(link)
    assert again.status_code == 403 and "has been used" in text(again)


def test_no_secret_serves_as_another(site):
    link, ana = site.link("001"), site.person("001")
    feed = re.search(r"/feed/(\S+?)\.ics", ana.get("/me/calendar").text)[1]
    for secret in (link.rpartition("/")[2][:-1] + "!", feed, ana.cookies["nursesched"]):
        assert site.person().post(f"/link/{secret}").status_code == 403
    for secret in (link.rpartition("/")[2], feed):
        assert site.person().get("/me", headers={"cookie": f"nursesched={secret}"}).url.path == "/sign-in"


def test_links_and_sign_ins_expire_by_the_real_clock(site, monkeypatch):
    ask(site, "ana@example.org")
    [mailed], printed, ana, now = links_to(site, "ana@example.org"), site.link("001"), site.person("001"), time.time()

    def good_after(seconds):
        monkeypatch.setattr("nursesched.store.passes.time.time", lambda: now + seconds)
        return [ana.get(url, follow_redirects=False).status_code == 200 for url in (mailed, printed, "/me")]

    assert good_after(29 * 60) == [True, True, True]
    assert good_after(31 * 60) == [False, True, True]
    assert good_after(25 * 3600) == [False, False, True]
    assert good_after(14 * 86_400 + 60) == [False, False, False]


def test_signing_out_ends_the_sign_in_on_the_server(site):
    ana = site.person("001")
    cookie = {"cookie": f"nursesched={ana.cookies['nursesched']}"}
    ana.submit("/sign-out")
    assert site.person().get("/me", headers=cookie).url.path == "/sign-in"


def test_the_answer_is_the_same_for_any_address_and_a_shared_one_gets_no_link(site):
    site.edit_staff("ed@", "di@")
    answers = {ask(site, f"{name}@example.org").text for name in ("ANA", "nobody", "di", "operator")}
    assert len(answers) == 1 and "Check your mail" in answers.pop()
    assert [len(links_to(site, f"{name}@example.org")) for name in ("ana", "nobody", "di", "operator")] == [1, 0, 0, 1]
    assert site("link", "--address", "di@example.org").code == 2 and "Di" in text(site.person("004").get("/"))


def test_a_manager_who_also_works_shifts_gets_a_link_for_each(site):
    site.place.configure(DESK.replace("east@", "ana@"))
    ask(site, "ana@example.org")
    assert {site.person().post(link).url.path for link in links_to(site, "ana@example.org")} == {"/today", "/me"}


def test_attempts_are_limited_by_address_and_by_client_and_a_good_link_still_works(site):
    for address in ("ana@example.org", "nobody@example.org"):
        assert [ask(site, address).status_code for _ in range(6)] == [200] * limits.ATTEMPTS_OF_AN_ADDRESS + [429]
    assert len(links := links_to(site, "ana@example.org")) == limits.ATTEMPTS_OF_AN_ADDRESS
    person = site.person()
    guesses = [person.post("/link/guess").status_code for _ in range(limits.ATTEMPTS_OF_A_CLIENT - 11)]
    assert guesses[-2:] == [403, 429] and person.post(links[0]).url.path == "/me"


def test_under_https_the_cookie_is_secure_and_links_are_built_from_the_setting(site):
    site.place.configure(f'{DESK}url = "{PUBLIC}/"')
    ask(site, "ana@example.org")
    [link] = links_to(site, "ana@example.org")
    cookie = site.person(url=PUBLIC).post(link, follow_redirects=False).headers["set-cookie"]
    assert link.startswith(f"{PUBLIC}/link/") and cookie.startswith("__Host-") and "Secure" in cookie


@pytest.mark.parametrize("host", ["evil.example", "127.0.0.1.evil.example:8000", "[", ""])
def test_a_forged_host_gets_no_page_and_no_mail(site, host):
    response = site.person().post("/sign-in", data={"address": "ana@example.org"}, headers={"host": host})
    site.wait_for_mail()
    assert response.status_code == 400 and not links_to(site, "ana@example.org")


@pytest.mark.parametrize(
    ("headers", "sealed"),
    [
        ({"origin": "https://evil.example"}, True),
        ({"origin": "http://127.0.0.1:9000"}, True),
        ({"origin": "null"}, True),
        ({"sec-fetch-site": "same-site"}, True),
        ({}, False),
    ],
)
def test_a_post_from_another_site_changes_nothing(site, headers, sealed):
    manager = site.person("east")
    about = {**EAST._asdict(), "date": TODAY, "shift": "day", "employee": site.on()[0]}
    fields = manager.hidden() if sealed else site.person("west").hidden()
    assert manager.post("/absence", params=about, data=fields, headers=headers).status_code == 403
    assert not site.entries()
    assert manager.post("/absence", params=about, data=manager.hidden()).status_code == 200 and site.entries()


def test_a_body_past_the_limit_is_refused_with_or_without_its_length(site):
    large = b"x" * (limits.BODY_BYTES + 1)
    for content in (large, iter([large])):
        response = site.person().post("/sign-in", content=content)
        assert response.status_code == 413 and "100,000 bytes" in text(response)


def test_broken_settings_are_not_shown_to_a_stranger(site):
    site.place.configure('password = "hunter2"')
    response = site.person().get("/sign-in")
    assert response.status_code == 503 and "password" not in response.text


def test_it_leaves_loopback_only_with_an_https_url(site):
    said = command("desk", site.place.root, "--host", "0.0.0.0")
    assert said.code == 2 and "https" in said.text
    for url in ("http://schedules.example.org", f"{PUBLIC}/desk"):
        site.place.configure(f'{DESK}url = "{url}"')
        assert "[desk] url" in site("link", "--employee", "001").text


@pytest.mark.parametrize("flags", [[], ["--employee", "999"], ["--address", "nobody@example.org"]])
def test_link_refuses_somebody_unknown(site, flags):
    assert site("link", *flags).code == 2
