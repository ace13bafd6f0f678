"""Every page, in a real browser."""

import shutil

import pandas as pd
import pytest
from playwright.sync_api import expect, sync_playwright

from salmonrun.papers.catalogue import PAPERS
from support import Folder, Page, assert_sound, needs

PAGES = ["index", *PAPERS, *(f"{paper}.notebook" for paper in PAPERS)]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.mark.parametrize("name", PAGES)
def test_links_land_and_images_have_alt_text(built, name):
    assert_sound(built.folder / f"reports/{name}.html")


@pytest.mark.parametrize("paper", PAPERS)
def test_a_report_reads_in_ten_minutes_and_leads_with_its_conclusions(built, paper):
    page = Page(built.folder / f"reports/{paper}.html")
    conclusions = pd.read_csv(built.folder / "results/conclusions.csv").query("paper == @paper")
    assert len(page.unfolded) <= (3000 if paper == "passolt2012" else 2000)
    assert page.unfolded_images <= 2 * len(conclusions)
    top = page.text[: page.text.index("Each conclusion")]
    for row in conclusions.itertuples():
        assert " ".join(f"{row.statement} {row.reason}".split()) in top
    assert ("public_data=download" in top) == conclusions.recorded.notna().any()


@pytest.mark.parametrize("paper", PAPERS)
def test_each_claim_is_traced_to_its_rows_and_its_statistics(built, paper):
    claims = pd.read_csv(built.folder / f"results/{paper}/ledger.csv").query("evidence != 'none'")
    assert list(claims.claim[claims.inputs.isna()]) == []
    assert list(claims.claim[claims.statistic.isna() & (claims.evidence != "arithmetic")]) == []


@needs("chromium")
def test_a_fold_opens_by_a_link_or_by_printing(built, browser):
    page = browser.new_page(java_script_enabled=False)
    page.goto((built.folder / "reports/wang2009.html").as_uri())
    assert not page.locator("#claims").is_visible()
    page.click("nav >> text=All claims")
    expect(page.locator("#claims")).to_be_visible()
    assert not page.locator("#provenance").is_visible()
    page.emulate_media(media="print")
    expect(page.locator("#provenance")).to_be_visible()


@needs("chromium")
@pytest.mark.parametrize("name", PAGES)
def test_a_page_opens_offline_without_errors_and_fits_a_phone(built, browser, name):
    page, requests, errors = browser.new_page(viewport={"width": 360, "height": 740}), [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", errors.append)
    page.goto(address := (built.folder / f"reports/{name}.html").as_uri())
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert [url for url in requests if not url.startswith("data:")] == [address]
    assert errors == []
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.close()


@needs("chromium")
def test_claims_can_be_filtered_without_javascript(built, browser):
    ledger = pd.read_csv(built.folder / "results/passolt2012/ledger.csv")
    page = browser.new_page(java_script_enabled=False)
    page.goto((built.folder / "reports/passolt2012.html").as_uri() + "#claims")
    shown = page.locator("[data-is]:visible")
    assert shown.count() == len(ledger)
    page.check("[value=differs]")
    page.check("[value=rerun]")
    assert shown.count() == len(ledger.query("verdict == 'differs' and evidence == 'rerun'")) > 0


def test_the_index_draws_the_rules_that_ran(built):
    page = (built.folder / "reports/index.html").read_text()
    assert page.count('<svg class="graph"') == len(PAPERS)
    assert all(
        f">{rule}</text>" in page for rule in ["forecast_fit", "habitat_stage_two", "…_report"]
    )


def test_snakemakes_own_report_has_our_captions_and_categories(built, tmp_path):
    Folder(tmp_path).seeded_from(built.folder).build("--report", "report.html")
    page = (tmp_path / "report.html").read_text()
    assert all(text in page for text in ["Overview", "Papers", "a verdict on each claim"])
