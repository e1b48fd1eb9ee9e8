"""Applying what was typed into a draft. What cannot be applied stays in its box, and says why."""

import re
from collections.abc import Mapping

import attrs

from configurator.errors import ConfiguratorError, InputError, StaleEditError, quoted
from configurator.quoting.model import Quote
from configurator.web.desk import desk
from configurator.web.forms import one_line, shown_in
from configurator.web.pages.quote_form import all_boxes, edited

_OF_A_LINE = re.compile(r"line-(\d{1,9})-(\w+)")


@attrs.define
class Typing:
    """`left` has the boxes that were not applied, and `faults` the reasons."""

    quote: Quote
    left: dict[str, str] = attrs.Factory(dict)
    faults: list[ConfiguratorError] = attrs.Factory(list)

    def take(self, form: Mapping[str, str], is_stale: bool) -> None:
        changed = self._changed(form, is_stale)
        try:
            self.quote = edited(self.quote, changed, desk().revise)
        except InputError:
            # One bad box must not hold up the others.
            for name, text in changed.items():
                self._attempt({name: text})
        new_line = {name: text for name, text in form.items() if name.startswith("new-")}
        if new_line.get("new-override", "").strip() and not new_line.get("new-part", "").strip():
            self.left |= new_line
        self._attempt(new_line, "The new line: ")
        for name, text in form.items():
            if name.startswith("alternative-") and text.strip():
                self._attempt({name: text}, "The alternative: ")

    def _attempt(self, boxes: Mapping[str, str], place: str = "") -> None:
        try:
            self.quote = edited(self.quote, boxes, desk().revise)
        except InputError as error:
            self.left |= boxes
            self.faults.append(InputError(f"{place}{error}"))

    def _changed(self, form: Mapping[str, str], is_stale: bool) -> dict[str, str]:
        """The boxes that this sender changed, and that nobody else has changed since they were shown."""
        sent = {int(found[1]) for name in form if (found := _OF_A_LINE.fullmatch(name))}
        now = all_boxes(self.quote, (line for line in self.quote.lines if line.line in sent))
        # A form that does not say what it showed is taken at its word only if it is of the latest version.
        shown = shown_in(form) or ({} if is_stale else now)
        changed = {}
        for name, text in ((name, one_line(text)) for name, text in form.items()):
            of_a_line = _OF_A_LINE.fullmatch(name)
            if not (of_a_line or name in now) or text in (shown.get(name), now.get(name)):
                continue
            rests_on = [name, f"line-{of_a_line[1]}-part"] if of_a_line else [name, "currency"]
            if name in now and all(shown.get(each) == now[each] for each in rests_on):
                changed[name] = text
            else:
                self.left[name] = text
                self.faults.append(_clash(name, text, now.get(name)))
        return changed


def _clash(name: str, typed: str, now: str | None) -> StaleEditError:
    of_a_line = _OF_A_LINE.fullmatch(name)
    what = (of_a_line[2] if of_a_line else name).replace("_", " ")
    place = f"Line {of_a_line[1]}" if of_a_line else "The quote"
    if now is None:
        return StaleEditError(
            f"{place} was removed in another tab, so your {what} {quoted(typed, 300)} was not applied."
        )
    return StaleEditError(
        f"{place} was changed in another tab, and its {what} is {quoted(now)}. "
        f"Your {quoted(typed)} is still in its box: press Update to use it."
    )
