"""Constants of earlier releases that the engine no longer has. The plugins now bring methods and wirings."""

from configurator.catalog.ratings import loosely
from configurator.catalog.registry import registry
from configurator.sizing.methods import method_called
from configurator.sizing.wiring import NAMEPLATE, switching_words

SEPARATOR = "-"
METHODS = registry().methods
DEFAULT_METHOD = method_called(None).id
SWITCHING_WORDS = {way: switching_words(way) for way in [*registry().wirings, NAMEPLATE]}
read_rating = loosely
