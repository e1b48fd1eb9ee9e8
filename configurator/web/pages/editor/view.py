"""What the Quote page shows of a draft."""

from collections.abc import Mapping, Sequence

from flask import request
from werkzeug.wrappers import Response

from configurator.errors import ConfiguratorError
from configurator.fonts import font_warnings
from configurator.intake.table import Skipped
from configurator.pricing.book import have_the_same_rows
from configurator.quoting.document import document_of
from configurator.quoting.exporting import exporters
from configurator.quoting.for_customer import is_behind
from configurator.sales.advice import numbers_to_remember
from configurator.store.quotes import Draft
from configurator.web.desk import desk
from configurator.web.pages.originals import shown_originals
from configurator.web.pages.quote_form import all_boxes
from configurator.web.responses import page, sentence, status_of

LINES_A_PAGE = 100
_QUESTIONS_AT_THE_TOP = 5
_REMARKS_SHOWN = 20
_NAMES_OFFERED = 2_000


def editor_page(
    draft: Draft,
    faults: Sequence[ConfiguratorError] = (),
    left: Mapping[str, str] | None = None,
    notices: Sequence[str] = (),
) -> Response:
    """`left` is what was typed and not applied."""
    quote, document, store = draft.quote, document_of(draft.quote), desk().store
    pages = max(1, -(-len(quote.lines) // LINES_A_PAGE))
    page_number = min(max(request.args.get("page", 1, type=int), 1), pages)
    in_view = slice((page_number - 1) * LINES_A_PAGE, page_number * LINES_A_PAGE)
    present, originals = quote.numbers_present, shown_originals(quote, quote.lines[in_view])
    needs = [offer for line in quote.lines if line.is_orderable for offer in line.offers]
    record, book = desk().customers.get(quote.customer), desk().book
    return page(
        "editor/quote.html",
        status_of(faults[0]) if faults else 200,
        faults=list(dict.fromkeys(map(sentence, faults))),
        notices=notices,
        draft=draft,
        quote=quote,
        document=document,
        state=store.draft_state(draft.id),
        standing=store.standing(quote.number) if quote.number else None,
        lines=list(zip(quote.lines[in_view], document.lines[in_view], strict=True)),
        boxes=all_boxes(quote, quote.lines[in_view]),
        left=left or {},
        present=present,
        lacks_companions=any(offer.is_lacking(present) for offer in needs),
        questions=sorted(quote.questions, key=lambda each: each.line is not None)[:_QUESTIONS_AT_THE_TOP],
        page_of={line.line: at // LINES_A_PAGE + 1 for at, line in enumerate(quote.lines) if line.question_numbers},
        originals=originals,
        anchored={line for each in originals for line in each.anchored},
        record=record,
        record_has_changed=is_behind(quote, record),
        customer_names=list(desk().customers.names().values())[:_NAMES_OFFERED],
        to_remember=numbers_to_remember(quote, record),
        has_another_book=book is not None and not have_the_same_rows(book, quote.book),
        warnings=[*font_warnings(document.texts()), *desk().warnings(quote)][:_REMARKS_SHOWN],
        skipped=[str(Skipped(*each)) for each in quote.skipped[:_REMARKS_SHOWN]],
        formats=sorted(exporters()),
        page_number=page_number,
        pages=pages,
    )
