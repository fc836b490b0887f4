"""From a class list to a student in the terminal, in Chromium."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal

LIST = "Bil,Nama,No. Matrik,Kelas\n" + "".join(
    f"{n},Pelajar {name} bin Sa'ad,00R{n},{'AB'[n % 2]}\n" for n, name in enumerate("ABCDEFGHI")
)


def test_a_class_is_imported_and_a_student_signs_in_with_their_card(server, open_page):
    slug = server.new_session(dealers=())
    page = open_page(server, "instructor")
    page.get_by_role("link", name=f"Manage {slug.replace('-', ' ').title()}", exact=True).click()
    page.get_by_role("link", name="Dealers", exact=True).click()
    page.get_by_role("link", name="Import a class list…").click()
    file = {"name": "kelas.csv", "mimeType": "text/csv", "buffer": LIST.encode()}
    page.get_by_label("CSV or Excel file").set_input_files(file)
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_text("9 new. Nothing is saved yet.")).to_be_visible()
    page.get_by_label("Team", exact=True).select_option(label="Kelas")
    expect(page.get_by_role("button", name="Import", exact=True)).to_be_disabled()
    page.get_by_role("button", name="Read again").click()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("9 students have no password yet")).to_be_visible()

    page.get_by_role("link", name="Sign-in cards").click()
    card = page.get_by_role("article").filter(has_text="Pelajar B bin Sa'ad")
    expect(card.locator("dd").last).to_have_text("B")
    assert page.pdf(prefer_css_page_size=True).count(b"/Type /Page\n") == 2

    phone = open_page(server, path=None, width=390, height=780)
    phone.goto(card.get_by_role("img").get_attribute("data-link"))
    assert Terminal(phone).accessibility_faults(only_serious=True) == []
    phone.get_by_label("Password", exact=True).fill("teh tarik kurang")
    phone.get_by_label("Password again").fill("teh tarik kurang")
    phone.get_by_role("button", name="Save and sign in").click()
    expect(phone).to_have_url(f"{server.url}/s/{slug}/")
