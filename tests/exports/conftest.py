import pytest
from helpers import AAB, DAY, FSB, book, source

import configurator
from configurator import Edit

UNBUILT = "333-14010-0D-KC"


@pytest.fixture
def desk():
    made = configurator.SalesDesk()
    company = {"name": "Example Drives Inc.", "address": "1 Example Road\nAnytown", "contact": "sales@example.com"}
    made.set_company(configurator.CompanyEdit(**company, terms="Ex works.", salesperson="Desk 2"))
    record = {"contact": "Buying", "email": "buying@example.org", "address": "12 Dock Road", "terms": "Net 45"}
    made.customers.set("Example Hoists Ltd", configurator.CustomerEdit(**record))
    return made


@pytest.fixture
def offer(desk):
    """Line 1 fails its check, 2 has a break (6), 3 cannot be built, 4 is a substitute, and 5 has no price."""
    rows = ["Part,Qty", f"{AAB},4", f"{FSB},10", f"{UNBUILT},1", "1706-1621,2", "1705-2621,1"]
    prices = book(f"{AAB},810,", f"{FSB},82.50,", f"{FSB},66,50", headings="item,price,min qty")
    heading = {"customer": "Example Hoists Ltd", "reference": "RFQ 2291", "lead_time": "4 weeks", "date": DAY}
    made = desk.quote(source("\n".join(rows)), prices, **heading)
    weak = {"name": "Trolley", "motor_power": "50 hp", "speed": "1750 rpm"}
    edits = [
        Edit(line=1, application=weak),
        Edit(line=2, quantity="10/50", lead_time="In stock"),
        Edit(line=4, part=FSB),
    ]
    return desk.store.save(desk.revise(made, edits, date=DAY))
