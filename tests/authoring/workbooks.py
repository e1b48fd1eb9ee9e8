"""Editing a workbook as a person does: by the headings that they see."""

import openpyxl

import configurator


class Editor:
    def __init__(self, path):
        self.path, self.book = path, openpyxl.load_workbook(path)

    def sheet(self, name):
        [sheet] = [each for each in self.book if each.title == name] or [
            each for each in self.book if each.title.startswith(f"{name} ")
        ]
        return sheet

    def column(self, sheet, heading):
        """A heading that is not there is added."""
        headings = [cell.value for cell in sheet[3]]
        if heading not in headings:
            sheet.cell(3, len(headings) + 1, heading)
            return len(headings) + 1
        return headings.index(heading) + 1

    def row(self, sheet, where):
        for row in range(4, sheet.max_row + 1):
            if all(sheet.cell(row, self.column(sheet, heading)).value == text for heading, text in where.items()):
                return row
        raise LookupError(where)

    def set(self, name, where, cells):
        """Type into the first row that fits, or with no `where` into a new one. Gives the last cell's address."""
        sheet = self.sheet(name)
        row = self.row(sheet, where) if where else sheet.max_row + 1
        for heading, text in cells.items():
            cell = sheet.cell(row, self.column(sheet, heading))
            cell.value = text
        return cell.coordinate

    def add(self, name, **cells):
        return self.set(name, None, {heading.replace("_", " "): text for heading, text in cells.items()})

    def delete(self, name, where):
        sheet = self.sheet(name)
        sheet.delete_rows(self.row(sheet, where))

    def clear(self, name):
        sheet = self.sheet(name)
        sheet.delete_rows(4, sheet.max_row)

    def setting(self, name, value):
        return self.set("About", {"setting": name}, {"value": value})

    def save(self):
        self.book.save(self.path)
        return self.path

    def use(self):
        configurator.use_tables(self.save())


def fill_in_56000(book):
    """Invented codes. Excel makes numbers of some of what is typed."""
    book.setting("source", "Our copy of the brake catalog")
    book.set("Codes - Torque", {"series": "56,000", "meaning": "6 lb-ft"}, {"code": 2})
    book.set("Codes - Torque", {"series": "56,000", "meaning": "10 lb-ft"}, {"code": 3})
    book.set("Codes - Enclosure", {"series": "56,000"}, {"code": 1})
    book.set("Codes - Modification", {"series": "56,000"}, {"code": "00"})
    book.set("Codes - Bore", {"series": "56,000"}, {"code": "b ", "meaning": '5/8"'})
    book.add("Codes - Bore", series=56000, code="D", meaning="7/8 in")
    book.add("Codes - Voltage", series="56,000 / 56,200", code="F", meaning="230V 60Hz")
    book.set("Codes - Lead position", {"series": "56,000"}, {"code": "F"})
    ratings = {"inertia_lb_ft2": 0.014, "thermal_capacity_hp_sec_per_min": 9, "solenoid_cycles_per_min": 30}
    book.set("Ratings to fill in", {"series": "56,000", "size": "10 lb-ft"}, ratings)
    return book
