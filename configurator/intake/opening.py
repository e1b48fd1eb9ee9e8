"""A file as a document, by the reader that its content calls for."""

from configurator.intake.document import Document
from configurator.intake.merges import with_merges_resolved
from configurator.intake.sheets import sheets_of
from configurator.intake.source import Source


def open_document(source: Source, encoding: str | None = None) -> Document:
    """A file that cannot be read raises an InputError that names the true cause."""
    if b"%PDF-" in source.data[:1024]:
        from configurator.intake.formats.pdf import pdf_document

        return pdf_document(source.data, source.name)
    return Document(source.name, [with_merges_resolved(sheet) for sheet in sheets_of(source, encoding)])
