"""The notes that come with the template."""

# The reader knows these lines by their words, and templates in use hold them, so a line is never reworded.
HELP = (
    "Fill in the price of what you sell. A row with a blank price is ignored.",
    "A brake costs its base price plus an adder for each option. Enter 0 for an adder that is free: a missing one "
    "leaves the whole line unpriced.",
    "An adder may be a percentage of the base price. Write it like 12%.",
    "To price an adder for one size, add a row whose item ends in a colon and that size.",
    "To price one part number outright, add a row with that number as its item.",
    "For a quantity break, a period, a currency or a customer's net price, copy the row and fill in that column.",
    "For a multiplier, add a row with the word multiplier as its item and a factor such as 0.65 as its price, with a "
    "customer, a discount symbol, or both.",
    "The cost is optional. It gives margins, and never reaches a customer's file.",
    "Then run: configurator prices check FILE",
)
