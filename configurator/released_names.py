"""Constants of earlier releases whose contents now come from the plugins."""

from configurator.catalog.registry import registry
from configurator.sizing.methods import method_called
from configurator.sizing.wiring import NAMEPLATE, switching_words

METHODS = registry().methods
DEFAULT_METHOD = method_called(None).id
SWITCHING_WORDS = {way: switching_words(way) for way in [*registry().wirings, NAMEPLATE]}
