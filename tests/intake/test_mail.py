"""Emails with all that is attached to them. OpenSSL signed the .eml files, and msgforge wrote message.msg."""

import base64
from email.message import EmailMessage

import pytest
from compressed_rtf import compress
from format_writers import fixture, members_of, msg, opened, outline, outlook_storage, picture, zipped
from helpers import FSB, workbook_bytes
from test_web_pages import GRID, ITEMS

from configurator.errors import InputError

LIST = f"Part,Qty\n{FSB},4\n".encode()


def mail(text="Please quote.", files=(), html=None, subject="RFQ"):
    message = EmailMessage()
    message["From"], message["To"], message["Subject"] = "Müller <buyer@example.com>", "sales@example.com", subject
    message.set_content(text)
    if html:
        message.add_alternative(html, subtype="html")
    for name, data in files:
        if isinstance(data, EmailMessage):
            message.add_attachment(data)
        else:
            message.add_attachment(data, "application", "octet-stream", filename=name, cid=f"<{name}>")
    return message


def multipart(kind, *parts):
    return (
        f'Content-Type: multipart/{kind}; boundary="{kind}"\n\n'
        + "".join(f"--{kind}\n{each}\n" for each in parts)
        + f"--{kind}--\n"
    )


def names(document):
    return [each.name for each in document.with_attachments()[1:]]


def test_the_headers_and_the_html_twin():
    document = opened(bytes(mail(f"Part\nQty\n{FSB}\n4", html=ITEMS, subject="Anfrage für Łódź " * 4)))
    assert (document.is_mail, outline(document), document.text) == (True, [GRID], None)
    assert document.headers == {"subject": ("Anfrage für Łódź " * 4).strip(), "from": "Müller <buyer@example.com>"}


def test_an_empty_html_twin():
    assert outline(opened(bytes(mail("a,b\n> c", html="<p></p>")))) == [["a,b", "> c"]]


def test_flowed_text():
    head = "Content-Type: text/plain; format=flowed"
    assert outline(opened(f"{head}\n\n4 x \n{FSB}\n> old \n> text \nnew\n-- \nme")) == [
        [f"4 x {FSB}", "> old text ", "new", "-- ", "me"]
    ]
    assert outline(opened(f"{head}; delsp=yes\n\n1706- \n2621")) == [[FSB]]


@pytest.mark.parametrize("charset", ["iso-8859-1", "us-ascii", "utf-8", "unknown-8bit"])
def test_bare_bytes_under_a_careless_charset(charset):
    document = opened(f"Subject: Grüße\nContent-Type: text/plain; charset={charset}\n\n9 €".encode("cp1252"))
    assert (document.headers["subject"], outline(document)) == ("Grüße", [["9 €"]])


def test_a_pasted_email_is_plain_text():
    text = f"From: a@example.com\nDate: Monday\nSubject: RFQ\n\n4 x {FSB}"
    document = opened(text)
    assert (document.is_mail, document.sheets[0].delimiter, len(document.blocks)) == (False, ",", 1)
    assert [text[line.start :][: len(line.text)] for line in document.text().lines] == text.split("\n")


def test_apple_mail_s_nesting():
    file = f'Content-Type: text/csv; name="Stückliste.csv"\nContent-Disposition: inline\n\n{LIST.decode()}'
    rich = multipart("mixed", "Content-Type: text/html\n\nbefore", file, "Content-Type: text/html\n\nafter")
    document = opened(multipart("alternative", "\nbefore after", rich))
    assert (outline(document), names(document)) == ([["before", "", "after"]], ["Stückliste.csv"])
    assert outline(document.attachments[0]) == [GRID]


@pytest.mark.parametrize("name", ["signed.eml", "opaque-signed.eml"])
def test_a_signed_mail_in_either_file(name):
    head, _, body = fixture(name).partition(b"\n\n")
    kept = base64.b64decode(body) if b"pkcs7-mime" in head else fixture(name)
    outlook = msg({0x1A: "IPM.Note.SMIME", 0x37: "RFQ"}, {0x3705: 1, 0x3707: "smime.p7m", 0x3701: kept})
    for document in map(opened, (fixture(name), outlook)):
        assert (outline(document), names(document), list(document.unread)) == ([["See the list."]], ["list.csv"], [])
        assert document.headers["subject"] == "RFQ"


def test_attachments_at_any_depth_have_names_of_their_own():
    archive = zipped(
        {"a/list.csv": LIST, "b/list.csv": LIST, "__MACOSX/._list.csv": b"\0", "po.pdf": fixture("letter.pdf")}
    )
    inner = mail(files=[("list.csv", workbook_bytes(GRID)), ("all.zip", archive)], subject="Need 1/2 in")
    document = opened(bytes(mail(files=[("list.csv", LIST), ("", inner), ("old.msg", fixture("message.msg"))])))
    assert names(document) == [
        *("list.csv", "Need 1/2 in", "list.csv (2)", "all.zip", "list.csv (3)", "list.csv (4)", "po.pdf"),
        *("old.msg", "list.csv (5)"),
    ]
    assert all(outline(each) == [GRID] for each in document.with_attachments() if each.name.startswith("list"))


def test_a_forwarded_mail_in_base64():
    encoded = base64.encodebytes(bytes(mail("inner"))).decode()
    part = f"Content-Type: message/rfc822\nContent-Transfer-Encoding: base64\n\n{encoded}"
    assert outline(opened(multipart("mixed", "\nouter", part)).attachments[0]) == [["inner"]]


def late_fault():
    members = members_of(workbook_bytes([[FSB, at] for at in range(5000)]))
    return zipped(members | {"xl/worksheets/sheet1.xml": members["xl/worksheets/sheet1.xml"][:-300]})


@pytest.mark.parametrize(
    ("data", "why"),
    [
        (fixture("locked.xlsx"), "It is protected by a password."),
        (fixture("locked.zip"), "It is protected by a password."),
        (fixture("encrypted.eml"), "It is an encrypted email."),
        (fixture("letter.doc"), "It is an old Word document"),
        (b"\x78\x9f\x3e\x22\0\0", "winmail.dat"),
        (picture(900, 200), "It is a picture"),
        (picture(2000, 3000, "JPEG"), "It is a picture"),
        (late_fault(), "It is damaged"),
        (b"a," * 2000, "1,000 columns"),
        (b"", "It is empty."),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_an_attachment_that_fails_is_named_and_the_rest_is_read(data, why):
    document = opened(bytes(mail(files=[("bad", data), ("list.csv", LIST)])))
    assert names(document) == ["list.csv"]
    assert [(each.name, why in each.why) for each in document.unread] == [("bad", True)]


def test_logos_cards_and_invitations_are_dropped():
    html = "Hi<img src='cid:sharp.png' width=150><a href=x><img src='cid:advert.png'></a>"
    html += "<img src='cid:shot.png' width=600>"
    files = [(name, picture(900, 300)) for name in ("sharp.png", "advert.png", "our_logo.png", "shot.png")]
    files += [("image001.png", picture(200, 70)), ("me.vcf", b"BEGIN:VCARD\n"), ("a.ics", b"BEGIN:VCALENDAR\n")]
    document = opened(bytes(mail(files=files, html=html)))
    assert (names(document), [each.name for each in document.unread]) == ([], ["shot.png"])


def test_a_mail_that_is_cut_short():
    whole = bytes(mail(files=[("list.csv", LIST * 50)]))
    assert "cut short" in opened(whole[:-200]).unread[0].why


def test_an_outlook_message_from_another_writer():
    document = opened(fixture("message.msg"))
    assert document.headers == {"subject": "RFQ für Łódź", "from": "Buyer <buyer@example.com>"}
    assert outline(document) == [["Grüße, Łódź"], [["Part", "Qty"], [FSB, "~4~6"]]]
    assert (document.is_mail, outline(document.attachments[0])) == (True, [GRID])


WRAPPED = (
    rb"{\rtf1\ansi\ansicpg1252\fromhtml1{\fonttbl{\f0 Arial;}}{\*\htmltag64 <p>}\htmlrtf {\b not this\htmlrtf0 f\'fcr "
    rb"{\*\htmltag84 <s>}4{\*\htmltag92 </s>}6\htmlrtf }\par\htmlrtf0 {\*\mhtmltag84 nor this}{\*\htmltag72 </p>}}"
)


@pytest.mark.parametrize(
    ("properties", "expected"),
    [
        ({0x1000: "a,b\r\nc"}, [["a,b", "c"]]),
        ({0x1000: bytearray("Łódź\0".encode("cp1250")), 0x3FFD: 1250}, [["Łódź"]]),
        ({0x1000: "twin", 0x1013: "<p>Łódź".encode("iso8859-2"), 0x3FDE: 28592}, [["Łódź"]]),
        ({0x1000: "für 46", 0x1009: compress(WRAPPED)}, [["~4~für 6"]]),
        (
            {0x1009: compress(rb"{\rtf1\trowd\cellx900\cellx1800\intbl a\cell b\cell\row\pard c}")},
            [[["a", "b"]], ["c"]],
        ),
    ],
)
def test_each_body_of_an_outlook_message(properties, expected):
    assert outline(opened(msg(properties))) == expected


def forwarded_msg():
    file = {0x3705: 1, 0x3707: "list.xlsx", 0x3701: workbook_bytes(GRID)}
    inner = outlook_storage({0x1A: "IPM.Note", 0x37: "RFQ", 0x1000: "inner"}, [file], header=24)
    link, logo = {0x3705: 7, 0x3707: "shared.xlsx"}, {0x3705: 1, 0x3707: "image001.png", 0x3701: picture(90, 40)}
    return msg({0x37: "FW: RFQ", 0x1000: "outer", 0x1009: compress(WRAPPED)}, {0x3705: 5, 0x3701: inner}, link, logo)


def test_a_message_inside_an_outlook_message():
    document = opened(forwarded_msg())
    assert [outline(each) for each in document.with_attachments()[1:]] == [[["inner"]], [GRID]]
    assert names(document) == ["RFQ", "list.xlsx"]
    assert [(each.name, "only a link" in each.why) for each in document.unread] == [("shared.xlsx", True)]


def test_an_encrypted_outlook_message():
    sealed = base64.b64decode(fixture("encrypted.eml").partition(b"\n\n")[2])
    with pytest.raises(InputError, match="is an encrypted email"):
        opened(msg({0x1A: "IPM.Note.SMIME"}, {0x3705: 1, 0x3701: sealed}))
