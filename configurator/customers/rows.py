"""The rows of a spreadsheet of customers, as one edit for each customer."""

import itertools
import re
from collections.abc import Mapping, Sequence

import attrs

from configurator.customers.headings import AddressColumn, Columns
from configurator.customers.record import Customer, CustomerEdit, edited_customer
from configurator.errors import InputError, quoted
from configurator.intake import values
from configurator.intake.cells import Row, Unreadable, held, text_of, words_of
from configurator.numbers.cleaning import compact
from configurator.requests.customer_names import name_key
from configurator.requests.recognition import part_text

_OF_A_PERSON = ("contact", "email", "phone")
_OF_THE_COMPANY = ("currency", "tax", "terms", "multiplier")
_NOTHING = ("n/a", "-", "--", "null")
_YES, _NO = ("y", "yes", "true", "x", "1", "ja"), ("n", "no", "false", "0", "nein")
_A_TOTAL = re.compile(r"(?i)(grand |sub-?)?totals?( customers| accounts)?\W*\d*")


@attrs.define
class _Gathered:
    name: str
    fields: dict[str, str] = attrs.Factory(dict)
    ship_to: list[str] = attrs.Factory(list)
    numbers: dict[str, tuple[str, str]] = attrs.Factory(dict)


@attrs.define
class Gatherer:
    """`remarks` say what was passed over. A row with no name is about `customer`, if the file has no such column."""

    customer: str
    remarks: list[str] = attrs.Factory(list)
    _gathered: dict[str, _Gathered] = attrs.Factory(dict)

    def edits(self) -> dict[str, CustomerEdit]:
        return {
            each.name: CustomerEdit(
                ship_to=tuple(each.ship_to) or None, part_numbers=dict(each.numbers.values()), **each.fields
            )
            for each in self._gathered.values()
        }

    def add(self, row: Row, columns: Columns) -> None:
        said = {role: text for role, at in columns.roles.items() if (text := _text(row, at))}
        name = said.get("name", "") if "name" in columns.roles else self.customer
        if not name and columns.may_list_people:
            name = said.get("contact", "")
        edit = CustomerEdit()
        if not _A_TOTAL.fullmatch(name):
            edit = _edit(said, _address(row, columns.address), _address(row, columns.ship_to))
        is_unnamed = not re.search(r"\w", name) or _A_TOTAL.fullmatch(name) or re.search(r"\d\d?:\d\d|```", name)
        if is_unnamed and attrs.evolve(edit, contact=None, email=None, phone=None) == CustomerEdit():
            self.remarks.append(f"Row {row.number} is no customer: {quoted(words_of(row))}.")
            return
        if not name:
            raise InputError("It names no customer.")
        if edit == CustomerEdit() and columns.understood > 1:
            self.remarks.append(f"Row {row.number} has nothing but the name {quoted(name)}.")
        self._merge(self._gathered.setdefault(name_key(name), _Gathered(name)), edit, row.number)

    def _merge(self, gathered: _Gathered, edit: CustomerEdit, row: int) -> None:
        said = {name: text for name in (*_OF_A_PERSON, *_OF_THE_COMPANY, "address") if (text := getattr(edit, name))}
        if any(gathered.fields.get(name, said[name]) != said[name] for name in _OF_A_PERSON if name in said):
            self.remarks.append(f"Row {row} has a second contact for {quoted(gathered.name)}, and the first is kept.")
            said = {name: text for name, text in said.items() if name not in _OF_A_PERSON}
        for name, text in said.items():
            if gathered.fields.setdefault(name, text) != text:
                earlier, now = (quoted(each.replace("\n", ", ")) for each in (gathered.fields[name], text))
                raise InputError(f"An earlier row gives {quoted(gathered.name)} the {name} {earlier}, not {now}.")
        gathered.ship_to += edit.ship_to or ()
        for theirs, ours in edited_customer(Customer(name=gathered.name), edit).part_numbers.items():
            if gathered.numbers.setdefault(compact(theirs), (theirs, ours))[1] != ours:
                raise InputError(f"An earlier row maps {quoted(theirs)} to another number.")


def _text(row: Row, at: int) -> str:
    cell = held(row.cells[at]) if at < len(row.cells) else None
    if isinstance(cell, Unreadable):
        raise InputError(f"A cell is {cell[:60]}. Type its value in.")
    return "" if text_of(cell).casefold() in _NOTHING else text_of(cell)


def _edit(said: Mapping[str, str], address: str, ship_to: str) -> CustomerEdit:
    fields = {name: said[name] for name in (*_OF_A_PERSON, *_OF_THE_COMPANY) if name in said}
    if "currency" in fields:
        # As in "USD - U.S. Dollar".
        fields["currency"] = fields["currency"].partition(" - ")[0]
    if "discount" in said and (discount := values.parse_percent(said["discount"])):
        if "multiplier" in said:
            raise InputError("It has both a discount and a multiplier. Keep one.")
        fields["multiplier"] = f"{(1 - discount / 100).normalize():f}"
    if _is_yes(said.get("tax_exempt", "no")) or not _is_yes(said.get("taxable", "yes")):
        fields["tax"] = "0%"
    if ("their_part" in said) != ("our_part" in said):
        raise InputError("Their part number and ours must stand together.")
    if re.match("(?i)ship|deliver", said.get("address_type", "")):
        address, ship_to = "", ship_to or address
    return CustomerEdit(
        address=address or None,
        ship_to=(ship_to,) if ship_to else None,
        part_numbers={said["their_part"]: part_text(said["our_part"])} if "their_part" in said else {},
        **fields,
    )


def _is_yes(text: str) -> bool:
    if text.casefold() not in (*_YES, *_NO):
        raise InputError(f"Whether they pay tax is given as {quoted(text)}. Write yes or no.")
    return text.casefold() in _YES


def _address(row: Row, columns: Sequence[AddressColumn]) -> str:
    lines = []
    for is_locality, run in itertools.groupby(columns, lambda column: column.is_locality):
        texts = [text for column in run if (text := _text(row, column.at))]
        lines += [" ".join(texts)] if is_locality else texts
    return "\n".join(filter(None, lines))
